import type { Factors } from '../factors';
import { workspace } from '../simd/workspace';
import type { DenseMatrix } from './matrix';
import { solveUpper, solveUpperTransposed } from './triangles';

const BLOCK = 32;

/** A = U^T U from the upper triangle of A; undefined if A is not positive definite to working precision. */
export function cholesky({ rows: n, data }: DenseMatrix): Factors | undefined {
  const { base, kernels, reserve } = workspace();
  const heap = reserve(n * n);
  heap.set(data, base);
  for (let from = 0; from < n; from += BLOCK) {
    const to = Math.min(n, from + BLOCK);
    kernels.gemmSub(to - from, n - from, from, base + from, 1, n, base + from, n, base + from * n + from, n);
    for (let j = from; j < to; j++) {
      const diagonal = base + j * n + j;
      if (!(heap[diagonal] > 0)) return undefined;
      const root = Math.sqrt(heap[diagonal]);
      for (let i = 0; i < n - j; i++) heap[diagonal + i] /= root;
      for (let i = 1; i < to - j; i++)
        kernels.axpy(n - j - i, -heap[diagonal + i], diagonal + i, diagonal + i * n + i);
    }
  }
  const upper = { own: n, width: n, values: heap.slice(base, base + n * n), pivots: new Int32Array(0) };
  const solve = (b: Float64Array): Float64Array => {
    const x = b.slice();
    solveUpperTransposed(upper, x);
    solveUpper(upper, x);
    return x;
  };
  return { size: n, solve, solveTransposed: solve };
}
