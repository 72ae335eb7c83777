import type { NodeSet } from '../../../geometry/nodes/nodeSet';
import { denseApply, denseMatrix } from '../../../math/dense/matrix';
import { pivotedQr } from '../../../math/dense/qr';
import type { SparsePattern } from '../../../math/sparse/matrix';
import { addScaled, rms, tabulate } from '../../../math/vector';

/** Nodes in each fit: two and a half for each of a quadratic's six terms. */
export const PATCH = 15;
/** Where the solution is smooth, the indicator falls as this power of the spacing. */
export const INDICATOR_ORDER = 3;

/**
 * At each node, the rms misfit of the least-squares quadratic through the values on its patch: about h^3 times the
 * third derivatives. It reads nothing but the computed values, and so serves every method.
 */
export function errorIndicator(
  { points, count }: NodeSet,
  { starts, columns }: SparsePattern,
  values: Float64Array,
): Float64Array {
  return tabulate(count, (node) => {
    const patch = columns.subarray(starts[node], starts[node + 1]);
    const offset = (other: number, axis: number): number =>
      points[2 * other + axis] - points[2 * node + axis];
    const farthest = patch[patch.length - 1];
    const radius = Math.hypot(offset(farthest, 0), offset(farthest, 1)) || 1;
    const terms = denseMatrix(patch.length, 6);
    const misfit = new Float64Array(patch.length);
    for (let i = 0; i < patch.length; i++) {
      const [x, y] = [offset(patch[i], 0) / radius, offset(patch[i], 1) / radius];
      terms.data.set([1, x, y, x * x, x * y, y * y], 6 * i);
      misfit[i] = values[patch[i]] - values[node];
    }
    addScaled(misfit, -1, denseApply(terms, pivotedQr(terms, 1e-8).solve(misfit)));
    return rms(misfit);
  });
}
