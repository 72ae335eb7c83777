import { compilePlanar } from '../../formula/compile';
import { coordinatesOf, evaluateArrays } from '../../formula/compileArrays';
import { along, termName } from '../../formula/differentiate';
import { ONE, ZERO, add, constant, multiply, type Expression } from '../../formula/expression';
import type { Subject } from '../../formula/parse';
import type { BoundaryNode, NodeSet, Side } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { tabulate } from '../../math/vector';
import { gather, gatherPoints } from '../../solvers/submatrix';
import type { Operator } from '../../stencils/operators';
import { isDirichlet, type Problem, type Relation } from '../problem';

/** The corner rule: a corner takes a Dirichlet condition if either edge has one, else that of the edge starting there. */
export function governingSide({ conditions }: Problem, { sides }: BoundaryNode): Side {
  return sides.find(({ edgeIndex }) => isDirichlet(conditions[edgeIndex])) ?? sides[0];
}

export function conditionAt(problem: Problem, node: BoundaryNode): Relation {
  return problem.conditions[governingSide(problem, node).edgeIndex];
}

/** The equations of a collocation system: each holds either the PDE or the boundary condition at one node. */
export interface Rows {
  nodes: Int32Array;
  isCondition: Uint8Array;
}

/** Row i belongs to node i: the condition on the boundary and the PDE inside. */
export function plainRows({ count, boundary }: NodeSet): Rows {
  const nodes = new Int32Array(count);
  for (let i = 0; i < count; i++) nodes[i] = i;
  return { nodes, isCondition: new Uint8Array(count).fill(1, 0, boundary.length) };
}

/** Each row as sum of coefficients[operator][row] * operator(u) = right[row]. */
export interface RowValues {
  coefficients: Map<Operator, Float64Array>;
  right: Float64Array;
}

export function undefinedAt({ name, path }: Subject, x: number, y: number): UserError {
  return new UserError(`There is no finite value for ${name} at the node ${formatPoint(x, y)}.`, {
    path,
    point: [x, y],
  });
}

/** The values at some interleaved points, once they are known to be finite. */
export function finiteValues(values: Float64Array, points: Float64Array, subject: Subject): Float64Array {
  for (let i = 0; i < values.length; i++)
    if (!Number.isFinite(values[i])) throw undefinedAt(subject, points[2 * i], points[2 * i + 1]);
  return values;
}

/** An iterate of a nonlinear solve: u and its derivatives at the nodes. */
export type State = Map<Operator, Float64Array>;

type Filler = (target: Float64Array, expression: Expression) => void;

/** Visits each relation with a function that evaluates a formula on that relation's rows. */
function forEachRelation(
  problem: Problem,
  nodes: NodeSet,
  rows: Rows,
  state: State,
  visit: (relation: Relation, fill: Filler) => void,
): void {
  const byRelation = new Map<Relation, number[]>([[problem.equation, []]]);
  for (let row = 0; row < rows.nodes.length; row++) {
    const relation = rows.isCondition[row]
      ? conditionAt(problem, nodes.boundary[rows.nodes[row]])
      : problem.equation;
    const members = byRelation.get(relation);
    if (members) members.push(row);
    else byRelation.set(relation, [row]);
  }
  for (const [relation, members] of byRelation) {
    const sites = Int32Array.from(members.map((row) => rows.nodes[row]));
    const fixed: Record<string, Float64Array> = coordinatesOf(gatherPoints(nodes.points, sites));
    for (const [axes, values] of state) fixed[termName({ field: 'u', axes })] = gather(values, sites);
    if (relation !== problem.equation) {
      const normals = [...sites].flatMap((node) => governingSide(problem, nodes.boundary[node]).normal);
      ({ x: fixed.nx, y: fixed.ny } = coordinatesOf(Float64Array.from(normals)));
    }
    visit(relation, (target, expression) => {
      const values = evaluateArrays(expression, sites.length, fixed);
      for (let i = 0; i < sites.length; i++) {
        if (!Number.isFinite(values[i])) throw undefinedAt(relation.subject, fixed.x[i], fixed.y[i]);
        target[members[i]] = values[i];
      }
    });
  }
}

/** The rows of the problem linearised about a state, whose solution is Newton's next iterate. */
export function linearisedRows(problem: Problem, nodes: NodeSet, rows: Rows, state: State): RowValues {
  const right = new Float64Array(rows.nodes.length);
  const coefficients = new Map(
    [...state.keys()].map((operator) => [operator, new Float64Array(right.length)]),
  );
  forEachRelation(problem, nodes, rows, state, ({ terms, forcing }, fill) => {
    for (const [operator, coefficient] of terms) {
      const values = coefficients.get(operator) ?? new Float64Array(right.length);
      coefficients.set(operator, values);
      fill(values, coefficient);
    }
    fill(right, forcing);
  });
  return { coefficients, right };
}

/** What a state leaves over in each row; undefined if a formula has no value there. */
export function residualRows(
  problem: Problem,
  nodes: NodeSet,
  rows: Rows,
  state: State,
): Float64Array | undefined {
  const values = new Float64Array(rows.nodes.length);
  try {
    forEachRelation(problem, nodes, rows, state, ({ residual }, fill) => fill(values, residual));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
  return values;
}

/**
 * Where Newton's method starts: the guess, plus the harmonic function that makes it meet the conditions. These are
 * linearised about the guess, or about u = 1 without one, because powers and logarithms degenerate at zero.
 */
function startingRows(problem: Problem, nodes: NodeSet, rows: Rows): RowValues {
  const { domain, equation, conditions, guess } = problem;
  const operators = new Set(['', 'xx', 'yy', ...[equation, ...conditions].flatMap(({ uses }) => uses)]);
  const state: State = new Map();
  for (const operator of [...operators].sort()) {
    const evaluate = compilePlanar(along(guess ?? ONE, operator));
    state.set(
      operator,
      tabulate(nodes.count, (i) => evaluate(nodes.points[2 * i], nodes.points[2 * i + 1])),
    );
  }
  const about = guess ?? ZERO;
  // With no condition on u itself, a weak pull toward the guess sets the level.
  const pull = constant(conditions.some(({ terms }) => terms.has('')) ? 0 : -1 / domain.size ** 2);
  const smoothing: Relation = {
    ...equation,
    subject: { path: 'guess', name: 'the starting guess' },
    terms: new Map([
      ['xx', ONE],
      ['yy', ONE],
      ['', pull],
    ]),
    forcing: add(add(along(about, 'xx'), along(about, 'yy')), multiply(pull, about)),
  };
  return linearisedRows({ ...problem, equation: smoothing }, nodes, rows, state);
}

/**
 * The coefficients and data of a linear problem, with equal u_xx and u_yy terms as one Laplacian. For a nonlinear
 * problem, those of Newton's starting point, naming every operator that later steps need.
 */
export function evaluateRows(problem: Problem, nodes: NodeSet, rows: Rows): RowValues {
  if (!problem.isLinear) return startingRows(problem, nodes, rows);
  const { coefficients, right } = linearisedRows(problem, nodes, rows, new Map());
  const [xx, yy] = [coefficients.get('xx'), coefficients.get('yy')];
  if (xx && yy && xx.every((value, row) => value === yy[row])) {
    coefficients.delete('xx');
    coefficients.delete('yy');
    coefficients.set('laplace', xx);
  }
  return { coefficients, right };
}

/** Inputs for a stage that depends on the whole problem. Starting rows do not tell nonlinear problems apart. */
export function rowInputs(problem: Problem, { coefficients, right }: RowValues): unknown[] {
  return problem.isLinear ? [right, ...[...coefficients].flat()] : [problem];
}
