import { evaluateArrays } from '../../formula/compileArrays';
import type { Expression } from '../../formula/expression';
import { readFormula, type Scope } from '../../formula/resolve';
import { SPACE } from '../../geometry/implicit/surface';
import { point3At } from '../../geometry/space';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { tabulate } from '../../math/vector';
import { notElliptic, resolutionWarnings } from '../../methods/collocation/diagnose';
import { readRelation, refuseFormula, type Relation } from '../../methods/problem';
import type { NewtonStep } from '../../solvers/newton';
import type { Operator } from '../../stencils/operators';
import type { Body } from './body';
import type { Params } from './settings';

export interface SolidProblem {
  equation: Relation;
  condition: Relation;
  isLinear: boolean;
  exact?: Expression;
  guess: Expression;
}

/** One row of a system at each point: the condition's, or else the equation's. */
export interface Sites {
  points: Float64Array;
  isCondition: Uint8Array;
  /** x, y, z and the normal, by name. */
  inputs: Record<string, Float64Array>;
}

export type Coefficients = Map<Operator, Float64Array>;

/** u and its derivatives at the sites, by their names in formulas. */
export type State = Record<string, Float64Array>;

/** What either method gives. */
export interface SolidSolution {
  values: Float64Array;
  sample(points: Float64Array): Float64Array;
  metrics: Record<string, number>;
  warnings: string[];
  /** Of Newton's method, if the problem is nonlinear. */
  steps?: NewtonStep[];
  /** The exterior sources, if there are any. */
  centres?: Float64Array;
}

export const EXACT = { path: 'params.exact', name: 'the exact solution' };
export const GUESS = { path: 'params.guess', name: 'the starting guess' };
const NORMAL = ['nx', 'ny', 'nz'];

export function readSolidProblem(params: Params, constants: Record<string, number>): SolidProblem {
  const plain: Scope = { variables: SPACE, constants };
  const exact = params.known === 'none' ? undefined : readFormula(params.exact, plain, EXACT);
  const manufactured = params.known === 'manufactured' ? exact : undefined;
  const inside: Scope = { ...plain, fields: ['u'], definitions: exact ? { exact } : {} };
  const equation = readRelation(
    params.equation,
    inside,
    { path: 'params.equation', name: 'the equation' },
    2,
    manufactured,
  );
  if (![...equation.terms.keys()].some((operator) => operator.length === 2))
    refuseFormula(equation.subject, 'must hold a second derivative, such as laplace(u)');
  const condition = readRelation(
    params.condition,
    { ...inside, variables: [...SPACE, ...NORMAL] },
    { path: 'params.condition', name: 'the boundary condition' },
    1,
    manufactured,
  );
  const guess = readFormula(params.guess, { ...inside, fields: [] }, GUESS);
  return { equation, condition, isLinear: equation.isLinear && condition.isLinear, exact, guess };
}

export function sitesAt(body: Body, points: Float64Array, holdsCondition: (row: number) => boolean): Sites {
  const isCondition = Uint8Array.from({ length: points.length / 3 }, (_, row) => Number(holdsCondition(row)));
  const normals = Array.from(isCondition, (flag, row) =>
    flag ? body.normal(point3At(points, row)) : [0, 0, 0],
  );
  const inputs: Sites['inputs'] = {};
  SPACE.forEach((name, axis) => {
    inputs[name] = tabulate(isCondition.length, (row) => points[3 * row + axis]);
    inputs[NORMAL[axis]] = tabulate(isCondition.length, (row) => normals[row][axis]);
  });
  return { points, isCondition, inputs };
}

type Part = (relation: Relation) => Expression | undefined;

/** A part of each row's own relation, or 0 where it has none. */
export function uncheckedRows(problem: SolidProblem, sites: Sites, part: Part, state?: State): Float64Array {
  const count = sites.isCondition.length;
  const both = [problem.equation, problem.condition].map((relation) => {
    const formula = part(relation);
    return formula && evaluateArrays(formula, count, { ...sites.inputs, ...state });
  });
  return tabulate(count, (row) => both[sites.isCondition[row]]?.[row] ?? 0);
}

function finiteRows(problem: SolidProblem, sites: Sites, part: Part, state?: State): Float64Array {
  const values = uncheckedRows(problem, sites, part, state);
  const broken = values.findIndex((value) => !Number.isFinite(value));
  if (broken < 0) return values;
  const { subject } = sites.isCondition[broken] ? problem.condition : problem.equation;
  const hint = state ? '; try another starting guess' : '';
  return refuseFormula(
    subject,
    `has no finite value at ${formatPoint(...point3At(sites.points, broken))}${hint}`,
  );
}

export function operatorsOf({ equation, condition }: SolidProblem): Operator[] {
  return [...new Set(['', ...equation.uses, ...condition.uses])].sort();
}

/** Row by row, sum of coefficients[operator] operator(u) = right. A nonlinear problem is linearised about `state`. */
export function linearRows(
  problem: SolidProblem,
  sites: Sites,
  state?: State,
): { coefficients: Coefficients; right: Float64Array } {
  const coefficients = new Map(
    operatorsOf(problem).map((operator) => [
      operator,
      finiteRows(problem, sites, ({ terms }) => terms.get(operator), state),
    ]),
  );
  return { coefficients, right: finiteRows(problem, sites, ({ forcing }) => forcing, state) };
}

export function refuseFloating(coefficients: Coefficients): void {
  if (coefficients.get('')?.some(Boolean)) return;
  throw new UserError(
    'Nothing fixes the level of u: the equation or the boundary condition must hold u itself.',
    {
      path: 'params.condition',
    },
  );
}

/** Warnings about an equation that nodes of this spacing cannot be trusted to resolve. */
export function diagnoseSolid(
  { points, isCondition }: Sites,
  coefficients: Coefficients,
  spacing: number,
): string[] {
  const parts = ['xx', 'yy', 'zz', 'xy', 'xz', 'yz', 'x', 'y', 'z', ''].map((name) => coefficients.get(name));
  let [peclet, wavenumber] = [0, 0];
  for (let row = 0; row < isCondition.length; row++) {
    if (isCondition[row]) continue;
    const [a, b, c, xy, xz, yz, x, y, z, own] = parts.map((values) => values?.[row] ?? 0);
    // Sylvester's test for a definite matrix of either sign.
    const minor = a * b - xy ** 2 / 4;
    const determinant = c * minor + (xy * xz * yz - a * yz ** 2 - b * xz ** 2) / 4;
    if (!(minor > 0 && a * determinant > 0)) return [notElliptic(formatPoint(...point3At(points, row)))];
    const diffusion = (a + b + c) / 3;
    peclet = Math.max(peclet, (Math.hypot(x, y, z) * spacing) / Math.abs(diffusion));
    wavenumber = Math.max(wavenumber, Math.sqrt(Math.max(0, own / diffusion)));
  }
  return resolutionWarnings(peclet, wavenumber, spacing);
}
