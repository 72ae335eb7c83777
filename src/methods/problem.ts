import { along, partial, termName, termOf } from '../formula/differentiate';
import {
  ZERO,
  add,
  multiply,
  symbol,
  isConstant,
  isLinearIn,
  negate,
  substitute,
  subtract,
  symbolsOf,
  type Expression,
} from '../formula/expression';
import { entryPath, listOf, type Formulas } from '../formula/formulas';
import type { Subject } from '../formula/parse';
import { readEquation, readFormula, type Scope } from '../formula/resolve';
import { coversEdge, type Domain } from '../geometry/domain';
import { shapeEdgeCount, type Shape } from '../geometry/shapes';
import { UserError } from '../math/errors';
import type { Operator } from '../stencils/operators';

export interface BoundaryEntry {
  on: string;
  edge?: number;
  condition: string;
  /** In a system, the field that it governs, where that is not the first that it names. */
  field?: string;
}

/** The part of a scene that states a problem. A list of formulas has one for each equation of a system. */
export interface Statement {
  constants: Record<string, number>;
  equation: Formulas;
  boundary: BoundaryEntry[];
  exact?: Formulas;
  manufacture?: boolean;
  /** Where Newton's method starts, for a nonlinear problem. */
  guess?: string;
  /** The fields at t = 0, and their time derivatives for equations of second order. */
  initial?: Formulas;
  initialRate?: Formulas;
}

/** An equation or condition: residual = 0, or sum of terms[operator] * operator(u) = forcing. */
export interface Relation {
  text: string;
  subject: Subject;
  /** In x, y, nx, ny, u and the derivatives of u. */
  residual: Expression;
  /** The residual's derivative by each derivative of u. They contain u only if the relation is nonlinear. */
  terms: Map<Operator, Expression>;
  /** For a nonlinear relation it contains u too, and makes that sum the linearisation about u. */
  forcing: Expression;
  /** The derivatives of u that appear in it. */
  uses: Operator[];
  isLinear: boolean;
}

export interface Problem {
  domain: Domain;
  equation: Relation;
  /** One for each of the domain's edges. */
  conditions: Relation[];
  isLinear: boolean;
  exact?: Expression;
  guess?: Expression;
}

export const DEFAULT_CONDITION = 'u = 0';
/** In time or on an interval: no condition, so that the equation holds on the edge, as at an outflow. */
export const FREE_CONDITION = 'free';
const FIELDS = ['u'];

/** Fixes the value alone. */
export function isDirichlet({ terms }: Relation): boolean {
  return terms.size === 1 && terms.has('');
}

/** Reads an equation or condition in the scope's axes. With `manufactured`, its data are shifted so that this solves it. */
export function readRelation(
  text: string,
  scope: Scope,
  subject: Subject,
  maxOrder: number,
  manufactured?: Expression,
): Relation {
  const typed = readEquation(text, scope, subject);
  const replaceField = (expression: Expression, by: (axes: string) => Expression): Expression =>
    substitute(expression, (name) => {
      const term = termOf(name, FIELDS);
      return term && by(term.axes);
    });
  const refuse = (reason: string): never => refuseFormula(subject, reason);

  const terms = new Map<Operator, Expression>();
  const uses: Operator[] = [];
  for (const name of [...symbolsOf(typed)].sort()) {
    const axes = termOf(name, FIELDS)?.axes;
    if (axes === undefined) continue;
    if ([...axes].some((axis) => !scope.variables.includes(axis))) {
      const allowed = scope.variables.includes('z') ? 'x, y and z' : 'x and y';
      refuse(`contains ${name}, but a steady problem has derivatives in ${allowed} alone`);
    }
    if (axes.length > maxOrder) refuse(`contains ${name}, but may hold derivatives up to order ${maxOrder}`);
    uses.push(axes);
    const coefficient = partial(typed, name);
    if (!isConstant(coefficient, 0)) terms.set(axes, coefficient);
  }
  if (!terms.size) refuse('does not depend on the unknown u');

  const residual = manufactured
    ? subtract(
        typed,
        replaceField(typed, (axes) => along(manufactured, axes)),
      )
    : typed;
  const isLinear = isLinearIn(typed, (name) => !!termOf(name, FIELDS));
  const forcing = isLinear
    ? negate(replaceField(residual, () => ZERO))
    : [...terms].reduce(
        (total, [axes, term]) => add(total, multiply(term, symbol(termName({ field: 'u', axes })))),
        negate(residual),
      );
  return { text, subject, residual, terms, forcing, uses, isLinear };
}

/** `reason` is a clause that follows the formula's name. */
export function refuseFormula(subject: Subject, reason: string): never {
  throw new UserError(`${subject.name[0].toUpperCase()}${subject.name.slice(1)} ${reason}.`, subject);
}

export function edgeEntryName({ on, edge }: BoundaryEntry): string {
  return edge === undefined ? `"${on}"` : `edge ${edge} of "${on}"`;
}

/** Refuses an entry, such as a boundary condition, that names a shape or edge which is not there. */
export function checkEdgeName(
  { on, edge }: { on: string; edge?: number },
  shapes: readonly Shape[],
  path: string,
): void {
  const shape = shapes.find(({ name }) => name === on);
  if (!shape) {
    const names = shapes.slice(0, 8).map(({ name }) => JSON.stringify(name));
    throw new UserError(`${path} is on ${JSON.stringify(on)}, but the shapes are ${names.join(', ')}.`, {
      path,
    });
  }
  if (edge !== undefined && edge >= shapeEdgeCount(shape)) {
    throw new UserError(
      `${path} is on edge ${edge} of "${on}", whose edges run from 0 to ${shapeEdgeCount(shape) - 1}.`,
      { path },
    );
  }
}

export function readProblem(statement: Statement, shapes: readonly Shape[], domain: Domain): Problem {
  const { constants, boundary } = statement;
  const plain: Scope = { variables: ['x', 'y'], constants };
  const [typedEquation, another] = listOf(statement.equation);
  if (another !== undefined) {
    throw new UserError('Coupled equations must each hold a time derivative, such as u_t and v_t.', {
      path: 'equation.0',
    });
  }
  const [exact] = listOf(statement.exact).map((text, i) =>
    readFormula(text, plain, { path: entryPath('exact', statement.exact, i), name: 'the exact solution' }),
  );
  if (statement.manufacture && !exact) {
    throw new UserError('A manufactured solution needs "exact", the solution to manufacture.', {
      path: 'exact',
    });
  }
  const manufactured = statement.manufacture ? exact : undefined;
  const inside: Scope = { ...plain, fields: FIELDS, definitions: exact ? { exact } : {} };
  const onEdge: Scope = { ...inside, variables: ['x', 'y', 'nx', 'ny'] };

  const equation = readRelation(
    typedEquation,
    inside,
    { path: entryPath('equation', statement.equation, 0), name: 'the equation' },
    2,
    manufactured,
  );
  const fallback = readRelation(
    DEFAULT_CONDITION,
    onEdge,
    { path: 'exact', name: 'the boundary value' },
    1,
    manufactured,
  );
  const typed = boundary.map((entry, i) => {
    checkEdgeName(entry, shapes, `boundary.${i}`);
    return readRelation(
      entry.condition,
      onEdge,
      { path: `boundary.${i}.condition`, name: `the condition on ${edgeEntryName(entry)}` },
      1,
      manufactured,
    );
  });
  const conditions = domain.edges.map(
    (edge) => typed[boundary.findLastIndex((entry) => coversEdge(entry, edge))] ?? fallback,
  );
  const guess =
    statement.guess === undefined
      ? undefined
      : readFormula(
          statement.guess,
          { ...inside, fields: [] },
          { path: 'guess', name: 'the starting guess' },
        );
  return {
    domain,
    equation,
    conditions,
    isLinear: [equation, ...conditions].every(({ isLinear }) => isLinear),
    exact,
    guess,
  };
}
