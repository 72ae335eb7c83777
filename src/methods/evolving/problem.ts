import { along, partial, termName, termOf } from '../../formula/differentiate';
import {
  ZERO,
  divide,
  isConstant,
  isLinearIn,
  negate,
  substitute,
  subtract,
  symbolsOf,
  type Expression,
} from '../../formula/expression';
import { conditionField, entryPath, evolvingFields, listOf, type Formulas } from '../../formula/formulas';
import { functionNamed } from '../../formula/functions';
import type { Subject } from '../../formula/parse';
import { RESERVED_NAMES, readEquation, readFormula, type Scope } from '../../formula/resolve';
import { coversEdge } from '../../geometry/domain';
import type { Region } from '../../geometry/region';
import type { Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { FREE_CONDITION, checkEdgeName, edgeEntryName, refuseFormula, type Statement } from '../problem';

/** An equation or a condition: residual = 0, in x, y, t, nx, ny, the fields and their derivatives. */
export interface Law {
  text: string;
  subject: Subject;
  residual: Expression;
}

export interface Condition extends Law {
  /** The field's value in x, y and t, where the condition just prescribes it. */
  value?: Expression;
}

export interface Unknown {
  name: string;
  equation: Law;
  /** Of its highest time derivative: 1 or 2, or 0 in a steady problem on an interval. */
  order: number;
  /** One for each of the region's edges; undefined where the edge is free, and the equation holds on it. */
  conditions: (Condition | undefined)[];
  /** In x, y and t, to be taken at t = 0. The rate serves equations of second order. */
  initial: Expression;
  initialRate: Expression;
  exact?: Expression;
}

/** One to four coupled equations in time, on an interval or a drawn domain. */
export interface Evolution {
  region: Region;
  unknowns: Unknown[];
  fields: string[];
  isLinear: boolean;
  /** Differs whenever the equations or conditions do. */
  key: string;
}

const timeOrder = (axes: string): number => axes.split('t').length - 1;

function fieldNames({ equation, constants }: Statement): string[] {
  const found = evolvingFields(equation, constants);
  if (found.length === 1 && !found[0]) return ['u'];
  return found.map((name, i) => {
    const subject = equationSubject(equation, i);
    if (!name) refuseFormula(subject, 'needs the time derivative of a field of its own, such as v_t');
    const isTaken =
      (name !== 'u' && RESERVED_NAMES.includes(name)) || name === 'error' || functionNamed(name);
    if (isTaken) refuseFormula(subject, `evolves "${name}", but that name already has a meaning in formulas`);
    if (Object.hasOwn(constants, name)) {
      throw new UserError(`"${name}" is both a constant and a field that evolves.`, {
        ...subject,
        cures: [{ label: `Remove the constant ${name}`, set: { [`constants.${name}`]: undefined } }],
      });
    }
    return name;
  });
}

function equationSubject(equation: Formulas, i: number): Subject {
  const name = listOf(equation).length > 1 ? `equation ${i + 1}` : 'the equation';
  return { path: entryPath('equation', equation, i), name };
}

/** One formula for each field, of a list that may stop short. */
function perField(
  statement: Statement,
  key: 'exact' | 'initial' | 'initialRate' | 'guess',
  what: string,
  fields: string[],
  scopeOf: (i: number) => Scope,
): (Expression | undefined)[] {
  const texts = listOf(statement[key]);
  if (texts.length > fields.length) {
    throw new UserError(`"${key}" has ${texts.length} formulas, but the fields are ${fields.join(', ')}.`, {
      path: key,
    });
  }
  return fields.map((field, i) => {
    const subject = { path: entryPath(key, statement[key], i), name: `the ${what} of ${field}` };
    return texts[i]?.trim() ? readFormula(texts[i], scopeOf(i), subject) : undefined;
  });
}

function prescribedValue(residual: Expression, field: string, fields: string[]): Expression | undefined {
  const terms = [...symbolsOf(residual)].filter((name) => termOf(name, fields));
  if (terms.join() !== field || !isLinearIn(residual, (name) => name === field)) return undefined;
  const rest = substitute(residual, (name) => (name === field ? ZERO : undefined));
  return divide(negate(rest), partial(residual, field));
}

export function readEvolution(statement: Statement, shapes: readonly Shape[], region: Region): Evolution {
  const { constants, boundary, equation, manufacture } = statement;
  const fields = fieldNames(statement);
  const isSteady = !evolvingFields(equation, constants)[0];
  const axes = ['x', 'y'].slice(0, region.dimension);
  const plain: Scope = { variables: [...axes, ...(isSteady ? [] : ['t'])], constants };
  const exacts = perField(statement, 'exact', 'exact solution', fields, () => plain);
  if (manufacture && exacts.includes(undefined)) {
    throw new UserError('A manufactured solution needs "exact", with a formula for each field.', {
      path: 'exact',
    });
  }
  const dataScope = (i: number): Scope => ({ ...plain, definitions: exacts[i] && { exact: exacts[i] } });
  const initials = isSteady
    ? perField(statement, 'guess', 'starting guess', fields, dataScope)
    : perField(statement, 'initial', 'initial value', fields, dataScope);
  const rates = perField(statement, 'initialRate', 'initial rate', fields, dataScope);

  const law = (text: string, i: number, subject: Subject, isOnEdge: boolean): Law => {
    const variables = [...plain.variables, ...(isOnEdge ? axes.map((axis) => `n${axis}`) : [])];
    const typed = readEquation(text, { ...dataScope(i), variables, fields }, subject);
    const terms = [...symbolsOf(typed)].flatMap((name) => termOf(name, fields) ?? []);
    const isForeign = (axis: string): boolean => !plain.variables.includes(axis);
    const foreign = terms.find((term) => [...term.axes].some(isForeign));
    if (foreign)
      refuseFormula(
        subject,
        `contains ${termName(foreign)}, but the variables are ${plain.variables.join(', ')}`,
      );
    const steep = isOnEdge && terms.find((term) => term.axes.length > 1);
    if (steep) refuseFormula(subject, `contains ${termName(steep)}, but may hold derivatives up to order 1`);
    if (!terms.some((term) => term.field === fields[i] && !isConstant(partial(typed, termName(term)), 0)))
      refuseFormula(subject, `does not depend on the unknown ${fields[i]}`);
    const known = (name: string): Expression | undefined => {
      const term = termOf(name, fields);
      return term && along(exacts[fields.indexOf(term.field)] ?? ZERO, term.axes);
    };
    return { text, subject, residual: manufacture ? subtract(typed, substitute(typed, known)) : typed };
  };
  const condition = (text: string, i: number, subject: Subject): Condition | undefined => {
    if (text.trim().toLowerCase() === FREE_CONDITION) return undefined;
    const read = law(text, i, subject, true);
    return { ...read, value: prescribedValue(read.residual, fields[i], fields) };
  };

  const entries = boundary.map((entry, k) => {
    checkEdgeName(entry, shapes, `boundary.${k}`);
    const i = fields.indexOf(conditionField(entry, fields));
    if (i < 0) {
      throw new UserError(`boundary.${k} is for "${entry.field}", but the fields are ${fields.join(', ')}.`, {
        path: `boundary.${k}.condition`,
        cures: [{ label: 'Remove the condition', set: { [`boundary.${k}`]: undefined } }],
      });
    }
    const subject = { path: `boundary.${k}.condition`, name: `the condition on ${edgeEntryName(entry)}` };
    return { entry, i, read: region.edges.length ? condition(entry.condition, i, subject) : undefined };
  });

  const unknowns = fields.map((name, i): Unknown => {
    const own = law(listOf(equation)[i], i, equationSubject(equation, i), false);
    const terms = [...symbolsOf(own.residual)].flatMap((symbol) => termOf(symbol, [name]) ?? []);
    const order = Math.max(...terms.map((term) => timeOrder(term.axes)));
    if (order > 2) refuseFormula(own.subject, 'may hold time derivatives up to order 2');
    if (!order && !isSteady) refuseFormula(own.subject, `multiplies the time derivative of ${name} by zero`);
    const fallback = condition(`${name} = 0`, i, { path: 'exact', name: 'the boundary value' });
    const exact = exacts[i];
    const known = isSteady ? undefined : exact;
    return {
      name,
      equation: own,
      order,
      conditions: region.edges.map((edge) => {
        const last = entries.findLast((other) => other.i === i && coversEdge(other.entry, edge));
        return last ? last.read : fallback;
      }),
      initial: (manufacture && known) || (initials[i] ?? known ?? ZERO),
      initialRate: (!manufacture && rates[i]) || along(known ?? ZERO, 't'),
      exact,
    };
  });
  const laws = unknowns.flatMap((unknown) => [unknown.equation, ...unknown.conditions]);
  return {
    region,
    unknowns,
    fields,
    isLinear: laws.every((one) => !one || isLinearIn(one.residual, (name) => !!termOf(name, fields))),
    key: JSON.stringify([equation, boundary, constants, statement.exact, manufacture]),
  };
}

/** The derivatives in a law, each as its axes, such as "" for the value and "txx". */
export function axesIn({ residual }: Law, fields: readonly string[]): string[] {
  return [...symbolsOf(residual)].flatMap((name) => termOf(name, fields)?.axes ?? []);
}
