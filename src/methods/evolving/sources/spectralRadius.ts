import { denseMatrix, denseProduct, type DenseMatrix } from '../../../math/dense/matrix';
import type { Svd } from '../../../math/dense/svd';
import { eigenvalues } from '../../../math/eigenvalues';
import { maxAbs } from '../../../math/vector';
import type { StepRows } from './stepRows';

/**
 * Of the map from u⁰ to u¹ at the interior rows, which is E V S⁻¹ Uᵀ C - q I: `values` is E, and C holds the factors
 * that carry u⁰ to the right side. The product is turned round, which keeps its eigenvalues and is only `rank` wide.
 */
export function spectralRadius(
  { boundaryCount, carried }: StepRows,
  { values: singular, left, right }: Svd,
  rank: number,
  values: DenseMatrix,
  q: number,
): number {
  const spread = denseMatrix(right.cols, rank, (j, k) => right.data[k * right.cols + j] / singular[k]);
  const gathered = denseMatrix(
    rank,
    carried.length,
    (k, i) => left.data[k * left.cols + boundaryCount + i] * carried[i],
  );
  const modes = denseProduct(values, spread);
  const { real, imaginary } = eigenvalues(
    rank < carried.length ? denseProduct(gathered, modes) : denseProduct(modes, gathered),
  );
  // What the sum cannot represent is multiplied by -q alone.
  return Math.max(
    rank < carried.length ? q : 0,
    maxAbs(real.map((re, k) => Math.hypot(re - q, imaginary[k]))),
  );
}
