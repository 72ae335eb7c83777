import type { NodeSet } from '../../../geometry/nodes/nodeSet';
import { denseApply, denseMatrix } from '../../../math/dense/matrix';
import { pivotedQr } from '../../../math/dense/qr';
import type { SparsePattern } from '../../../math/sparse/matrix';
import { addScaled, rms, tabulate } from '../../../math/vector';
import { monomials } from '../../../stencils/monomials';

const DEGREE = 4;
const POWERS = monomials(DEGREE, 2);
/** Nodes in each fit. */
export const PATCH = 2 * POWERS.length;
/** Where the solution is smooth, the indicator falls as this power of the spacing. */
export const INDICATOR_ORDER = DEGREE + 1;

/**
 * At each node, the rms misfit of the least-squares quartic through the values on its patch: about h^5 times the
 * fifth derivatives. It reads nothing but the computed values, and so serves every method. A fit of lower degree than
 * the method's coarsens the flanks of a front too soon, and can then lose to uniform nodes.
 */
export function errorIndicator(
  { points, count }: NodeSet,
  { starts, columns }: SparsePattern,
  values: Float64Array,
): Float64Array {
  const [xs, ys] = [0, 1].map(() => new Float64Array(DEGREE + 1).fill(1));
  return tabulate(count, (node) => {
    const patch = columns.subarray(starts[node], starts[node + 1]);
    const offset = (other: number, axis: number): number =>
      points[2 * other + axis] - points[2 * node + axis];
    const farthest = patch[patch.length - 1];
    const radius = Math.hypot(offset(farthest, 0), offset(farthest, 1)) || 1;
    const terms = denseMatrix(patch.length, POWERS.length);
    const misfit = new Float64Array(patch.length);
    for (let i = 0, entry = 0; i < patch.length; i++) {
      for (let k = 1; k <= DEGREE; k++) {
        xs[k] = (xs[k - 1] * offset(patch[i], 0)) / radius;
        ys[k] = (ys[k - 1] * offset(patch[i], 1)) / radius;
      }
      for (const power of POWERS) terms.data[entry++] = xs[power[0]] * ys[power[1]];
      misfit[i] = values[patch[i]] - values[node];
    }
    addScaled(misfit, -1, denseApply(terms, pivotedQr(terms, 1e-8).solve(misfit)));
    return rms(misfit);
  });
}
