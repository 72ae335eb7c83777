import { compileOnPoints } from '../../../formula/compileArrays';
import { along } from '../../../formula/differentiate';
import { ZERO, negate, symbolsOf, type Expression } from '../../../formula/expression';
import type { Subject } from '../../../formula/parse';
import { onAxis } from '../../../geometry/nodes/sites';
import { UserError } from '../../../math/errors';
import { radicalInverse } from '../../../math/random';
import { maxAbs, tabulate } from '../../../math/vector';
import { indexRange, gatherPoints } from '../../../solvers/submatrix';
import { finiteOnPoints } from '../finiteOnPoints';
import { fixedOperatorObjection, rateParts } from '../linearParts';
import type { MarchTask } from '../method';
import type { Evolution } from '../problem';

/** u_t + (velocity u)_x = gain u, at the nodes. */
export interface Advection {
  velocity: Float64Array;
  /** Of the velocity. */
  slope: Float64Array;
  gain: Float64Array;
  /** How many nodes are prescribed at the left end and at the right. */
  held: number[];
  /** Overwrites those nodes with their data at time t. */
  hold(t: number, values: Float64Array): void;
  warnings: string[];
}

const ROUNDING = 1e-9;

/** Judged by values, because a manufactured source can be a long formula that adds up to rounding error. */
function hasSource(rest: Expression, exact: Expression, points: Float64Array): boolean {
  const [source, change] = [rest, along(exact, 't')].map((formula) => {
    const at = compileOnPoints(formula, points);
    return maxAbs([0, 0.013, 0.37, 1.1, 7.3].map((t) => maxAbs(at(t).filter(Number.isFinite))));
  });
  return source > ROUNDING * change;
}

export function advectionObjection(problem: Evolution): string | undefined {
  const { region, unknowns } = problem;
  if (region.dimension !== 1) return 'it needs an interval';
  const objection = fixedOperatorObjection(problem);
  if (objection) return objection;
  const [{ name, conditions, exact = ZERO }] = unknowns;
  const { coefficients, rest } = rateParts(problem);
  const drift = coefficients.get('x');
  if (!drift || [...coefficients.keys()].some((operator) => operator.length > 1))
    return `it needs pure advection, such as ${name}_t + ${name}_x = 0`;
  const samples = onAxis(tabulate(500, (i) => region.from + region.size * radicalInverse(i + 1, 2)));
  if (hasSource(rest, exact, samples)) return 'it needs an equation without a source';
  if (conditions.some((condition) => condition && !condition.value))
    return `it needs each end to be free or to prescribe ${name}`;
  const [left, right] = compileOnPoints(negate(drift), onAxis([region.from, region.to]))(0);
  const isInflow = [left > 0, right < 0];
  return conditions.some((condition, end) => !condition && isInflow[end])
    ? `it needs a value of ${name} where the flow enters`
    : undefined;
}

export function readAdvection({ problem, sites }: MarchTask, boundaryNodes: number): Advection {
  const [{ equation, conditions }] = problem.unknowns;
  const { coefficients } = rateParts(problem);
  const flow = negate(coefficients.get('x') ?? ZERO);
  const [velocity, slope, own] = [flow, along(flow, 'x'), coefficients.get('') ?? ZERO].map((formula) =>
    finiteOnPoints(formula, sites.points, equation.subject)(0),
  );
  const held = [0, 1].map((end) => (conditions[end] ? boundaryNodes : 0));
  if (held[0] + held[1] >= sites.count) {
    throw new UserError(
      `All ${sites.count} nodes would be prescribed; use more nodes, or fewer at the ends.`,
      {
        path: 'method.boundaryNodes',
      },
    );
  }
  const ends = conditions.flatMap((condition, end) => {
    if (!condition?.value) return [];
    const { value, subject } = condition;
    const first = end && sites.count - boundaryNodes;
    const points = gatherPoints(sites.points, indexRange(first, first + boundaryNodes));
    const isLevel = boundaryNodes > 1 && symbolsOf(value).has('t') && !symbolsOf(value).has('x');
    return {
      first,
      at: finiteOnPoints(value, points, subject, onAxis(Array(boundaryNodes).fill(end ? 1 : -1))),
      subject,
      isLevel,
    };
  });
  const levelWarning = ({ name }: Subject): string =>
    `The ${boundaryNodes} nodes under ${name} all get one value, which shifts the wave; write it in x and t, such as sin(t - x).`;
  return {
    velocity,
    slope,
    gain: own.map((value, i) => value + slope[i]),
    held,
    hold: (t, values) => ends.forEach(({ first, at }) => values.set(at(t), first)),
    warnings: ends.filter(({ isLevel }) => isLevel).map(({ subject }) => levelWarning(subject)),
  };
}
