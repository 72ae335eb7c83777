import { freshStorage, type Factors, type Storage } from '../factors';
import { workspace } from '../simd/workspace';
import type { DenseMatrix } from './matrix';
import { solveLower, solveLowerTransposed, solveUpper, solveUpperTransposed } from './triangles';

/**
 * LU with partial pivoting, of a matrix with each row times its scale, which should bring it to size 1.
 * A pivot that cancels to exactly zero becomes a rounding-sized one, so a singular matrix
 * shows as a huge condition number and residual instead of NaN; `linearSystem` measures both.
 */
export function denseLu(
  { rows: n, data }: DenseMatrix,
  scales: Float64Array,
  storage: Storage = freshStorage,
): Factors {
  const { base, kernels, reserve } = workspace();
  const heap = reserve(n * n + n);
  const pivotsAt = 2 * (base + n * n);
  for (let i = 0; i < n; i++) for (let j = i * n; j < (i + 1) * n; j++) heap[base + j] = scales[i] * data[j];
  kernels.partialLu(base, n, n, pivotsAt, 1e-20);
  const values = storage(n * n);
  values.set(heap.subarray(base, base + n * n));
  const rows = {
    own: n,
    width: n,
    values,
    pivots: new Int32Array(heap.buffer, 4 * pivotsAt, n).slice(),
  };
  return {
    size: n,
    solve(b) {
      const x = b.slice();
      solveLower(rows, x);
      solveUpper(rows, x);
      return x;
    },
    solveTransposed(b) {
      const x = b.slice();
      solveUpperTransposed(rows, x);
      solveLowerTransposed(rows, x);
      return x;
    },
  };
}
