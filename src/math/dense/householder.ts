import type { Kernels } from '../simd/kernels';

/**
 * Turns the vector x at `start` into v, of length sqrt 2 (or 0), with (I - v v^T) x = (head, 0, ...); returns head.
 */
export function makeReflector(kernels: Kernels, heap: Float64Array, start: number, count: number): number {
  const norm = Math.sqrt(kernels.dot(count, start, start));
  if (norm < 1e-150) {
    heap.fill(0, start, start + count);
    return 0;
  }
  const head = heap[start] > 0 ? -norm : norm;
  heap[start] -= head;
  const scale = 1 / Math.sqrt(-head * heap[start]);
  for (let i = 0; i < count; i++) heap[start + i] *= scale;
  return head;
}

/** x <- (I - v v^T) x */
export function reflect(kernels: Kernels, count: number, v: number, x: number): void {
  kernels.axpy(count, -kernels.dot(count, v, x), v, x);
}
