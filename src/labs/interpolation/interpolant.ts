import { denseApply, denseMatrix } from '../../math/dense/matrix';
import { pivotedQr } from '../../math/dense/qr';
import { UserError } from '../../math/errors';
import type { LinearSystem } from '../../math/linearSystem';
import { extent, rms, tabulate } from '../../math/vector';
import { globalRows, interpolationSystem, type GlobalKernel } from '../../methods/evolving/lines/globalSpace';
import { KERNELS, type RadialKernel } from '../../stencils/kernels';
import { monomials } from '../../stencils/monomials';

export interface Basis extends GlobalKernel {
  dimension: 1 | 2;
  /** Of the picture: the unit of length of kernels without a shape parameter. */
  size: number;
  /** Interleaved x and y. */
  points: Float64Array;
  smoothing: number;
}

export interface Interpolator {
  system: LinearSystem;
  /** The kernels' weights and then the polynomial's coefficients, for one value at each point. */
  weights(values: ArrayLike<number>): Float64Array;
  evaluate(weights: Float64Array, at: Float64Array): Float64Array;
}

/** Evaluating this many points at a time keeps the rows small. */
const BATCH = 256;
const MOST_LEFT_OUT = 100;

/** The multiquadric is solvable alone, but is definite, as smoothing needs, only beside a constant. */
export function naturalDegree(kernel: RadialKernel): number {
  return kernel === KERNELS.multiquadric ? 0 : kernel.leastDegree;
}

/** Refuses points that do not determine the polynomial part. */
export function checkUnisolvent({ points, degree, dimension }: Omit<Basis, 'epsilon'>): void {
  const [count, powers] = [points.length / 2, monomials(degree, dimension)];
  const where = {
    path: 'params.degree',
    cures: [
      { label: 'Use Gaussians alone', set: { 'params.kernel': 'gaussian', 'params.degree': undefined } },
    ],
  };
  if (count < powers.length) {
    throw new UserError(
      `A polynomial of degree ${degree} needs at least ${powers.length} points, but the data have ${count}.`,
      where,
    );
  }
  if (degree < 1) return;
  const spans = [0, 1].map((axis) => extent(points, axis, 2));
  const unit = points.map((value, i) => (value - spans[i % 2][0]) / (spans[i % 2][1] - spans[i % 2][0] || 1));
  const table = denseMatrix(
    count,
    powers.length,
    (i, k) => unit[2 * i] ** powers[k][0] * unit[2 * i + 1] ** (powers[k][1] ?? 0),
  );
  if (pivotedQr(table, 1e-11).rank === powers.length) return;
  const cause =
    dimension === 1
      ? 'at too few distinct places'
      : degree === 1
        ? 'on one line'
        : 'on one curve of that degree';
  throw new UserError(
    `The points do not determine a polynomial of degree ${degree}, as they lie ${cause}.`,
    where,
  );
}

/** Factors [Φ ± λI, P; Pᵀ, 0], with the sign that makes Φ definite on weights orthogonal to P. */
export function interpolator(basis: Basis): Interpolator {
  const { points, kernel, smoothing } = basis;
  const count = points.length / 2;
  const rowsAt = globalRows(basis, { points, count }, basis);
  const rows = rowsAt('', points);
  for (let i = 0; i < count; i++)
    rows.data[i * rows.cols + i] += (-1) ** (naturalDegree(kernel) + 1) * smoothing;
  const system = interpolationSystem(rows);
  return {
    system,
    weights: (values) => system.factors.solve(tabulate(system.factors.size, (i) => values[i] ?? 0)),
    evaluate(weights, at) {
      const values = new Float64Array(at.length / 2);
      for (let start = 0; start < values.length; start += BATCH)
        values.set(denseApply(rowsAt('', at.subarray(2 * start, 2 * (start + BATCH))), weights), start);
      return values;
    },
  };
}

/**
 * The RMS miss at a point when the others are fitted without it, which is c_k / (A⁻¹)_kk (Rippa, Adv. Comput. Math.,
 * 1999). Large sets are sampled. It is not finite where some point cannot be spared.
 */
export function leaveOneOut({ system, weights }: Interpolator, values: Float64Array): number {
  const count = values.length;
  if (system.factors.size >= 2 * count) return NaN;
  const [fitted, tried] = [weights(values), Math.min(count, MOST_LEFT_OUT)];
  return rms(
    tabulate(tried, (i) => {
      const k = Math.floor(((i + 0.5) * count) / tried);
      return fitted[k] / weights(tabulate(count, (j) => +(j === k)))[k];
    }),
  );
}
