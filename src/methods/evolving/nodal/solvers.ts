import { abscissas } from '../../../geometry/nodes/sites';
import {
  blockSubtract,
  denseApply,
  denseMatrix,
  denseProduct,
  type DenseMatrix,
} from '../../../math/dense/matrix';
import { addScaled, extent, maxAbs } from '../../../math/vector';
import type { Stepper } from '../../../solvers/time/odeSystem';
import { rk4Stepper } from '../../../solvers/time/steppers';
import type { MarchTask } from '../method';
import type { Advection } from './advection';
import { timesInverse, type NodalBasis } from './basis';

export const SOLVER_LABELS = {
  nodal: 'Nodal RBF',
  weights: 'Plain RBF',
  'lax-wendroff': 'Lax–Wendroff',
  differences: '4th-order FD',
};
export type SolverId = keyof typeof SOLVER_LABELS;

export interface Series {
  substeps: number;
  terms: number;
}

export interface SolverTask extends MarchTask {
  advection: Advection;
  basis: NodalBasis;
  series: Series;
}

/** The coefficient of z^k in (1 - z / P)^-P over that of z^(k - 1). */
export function termRatio({ substeps }: Series, k: number): number {
  return (substeps + k - 1) / (substeps * k);
}

/** Takes P steps of backward Euler for y' = -A y in place, by the binomial series of (I + Δt A / P)^-P. */
function seriesStep(
  { rows, cols, data }: DenseMatrix,
  step: number,
  series: Series,
): (y: Float64Array) => void {
  const whole = { start: 0, stride: cols, rows, cols };
  const [term, next] = [0, 1].map(() => new Float64Array(rows));
  return (y) => {
    term.set(y);
    for (let k = 1; k <= series.terms; k++) {
      blockSubtract(data, whole, term, 0, next.fill(0), 0);
      addScaled(term.fill(0), step * termRatio(series, k), next);
      addScaled(y, 1, term);
    }
  };
}

/** The matrix A of u_t = -A u. The velocity scales the columns of D, which is the conservative form. */
function nodalOperator(
  { derivative: { rows, data } }: NodalBasis,
  { velocity, gain }: Advection,
): DenseMatrix {
  return denseMatrix(rows, rows, (i, j) => data[i * rows + j] * velocity[j] - (i === j ? gain[i] : 0));
}

function nodalStepper({ basis, advection, timing: { step }, series }: SolverTask): Stepper {
  const advance = seriesStep(nodalOperator(basis, advection), step, series);
  return (t, values) => {
    advance(values);
    advection.hold(t + step, values);
  };
}

/** The same series on the kernels' weights, with K⁻¹ formed outright as in the paper's equation 25. */
function weightsStepper({ basis, advection, timing: { step }, series, stages }: SolverTask): Stepper {
  const { values: kernels, slopes, factors } = basis;
  const { velocity, slope, gain } = advection;
  const n = kernels.rows;
  const inverse = stages.keep('inverse', [basis], () =>
    timesInverse(
      denseMatrix(n, n, (i, j) => Number(i === j)),
      factors,
    ),
  );
  const rates = denseMatrix(
    n,
    n,
    (i, j) => velocity[i] * slopes.data[i * n + j] + (slope[i] - gain[i]) * kernels.data[i * n + j],
  );
  const advance = seriesStep(denseProduct(inverse, rates), step, series);
  return (t, values) => {
    const weights = factors.solve(values);
    advance(weights);
    values.set(denseApply(kernels, weights));
    advection.hold(t + step, values);
  };
}

export function courantNumber({ advection, timing, sites }: SolverTask): number {
  return (maxAbs(advection.velocity) * timing.step) / sites.meanSpacing;
}

/** Cuts each step into the fewest equal parts whose Courant number is at most `limit`. */
function inParts(task: SolverTask, limit: number, stepperFor: (step: number) => Stepper): Stepper {
  const parts = Math.max(1, Math.ceil((courantNumber(task) / limit) * (1 - 1e-9)));
  const step = task.timing.step / parts;
  const advance = stepperFor(step);
  return (t, values) => {
    for (let k = 0; k < parts; k++) advance(t + k * step, values);
  };
}

/** Wraps round, which serves a periodic interval; on any other the nodes that it affects are prescribed. */
const cyclic = (values: Float64Array, i: number): number => values[(i + values.length) % values.length];

/** It would be exact at a Courant number of 1, so the comparison holds it to the paper's 3/4. */
function laxWendroffStepper(task: SolverTask): Stepper {
  const { advection, sites } = task;
  return inParts(task, 0.75, (step) => {
    const courant = (advection.velocity[0] * step) / sites.meanSpacing;
    return (t, values) => {
      const next = values.map((value, i) => {
        const [left, right] = [cyclic(values, i - 1), cyclic(values, i + 1)];
        return value - (courant / 2) * (right - left) + (courant ** 2 / 2) * (right - 2 * value + left);
      });
      values.set(next);
      advection.hold(t + step, values);
    };
  });
}

/** By Runge-Kutta steps so short that only the error in space is left. */
function differencesStepper(task: SolverTask): Stepper {
  const { advection, sites } = task;
  const factor = -advection.velocity[0] / (12 * sites.meanSpacing);
  const rate = (_: number, u: Float64Array, into: Float64Array): void => {
    for (let i = 0; i < u.length; i++)
      into[i] = factor * (8 * (cyclic(u, i + 1) - cyclic(u, i - 1)) - cyclic(u, i + 2) + cyclic(u, i - 2));
  };
  return inParts(task, 0.25, (step) =>
    rk4Stepper({ size: sites.count, rate, constrain: advection.hold }, step),
  );
}

export const STEPPERS: Record<SolverId, (task: SolverTask) => Stepper> = {
  nodal: nodalStepper,
  weights: weightsStepper,
  'lax-wendroff': laxWendroffStepper,
  differences: differencesStepper,
};

export const usesSeries = (id: unknown): boolean => id === 'nodal' || id === 'weights';

/** Past this, cutting a step into parts would take too long. */
const MAX_COURANT = 100;

/** What the two schemes of finite differences need and do not have, if anything. */
export function differencesNeed(task: SolverTask): string | undefined {
  const { advection, sites, problem } = task;
  const [slowest, fastest] = extent(advection.velocity);
  const xs = abscissas(sites.points);
  if (xs.some((x, i) => i > 0 && Math.abs((x - xs[i - 1]) / sites.meanSpacing - 1) > 1e-6))
    return 'evenly spaced nodes';
  if (slowest !== fastest || maxAbs(advection.gain)) return 'a constant velocity and no other term';
  if (problem.region.edges.length && Math.min(...advection.held) < 2)
    return 'two prescribed nodes at each end';
  return courantNumber(task) > MAX_COURANT ? `a Courant number of at most ${MAX_COURANT}` : undefined;
}
