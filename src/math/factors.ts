/** A factored square matrix A. */
export interface Factors {
  size: number;
  /** x with A x = b. */
  solve(b: Float64Array): Float64Array;
  /** x with A^T x = b. */
  solveTransposed(b: Float64Array): Float64Array;
}

/** Supplies the memory that factors are kept in. It need not be zeroed. */
export type Storage = (length: number) => Float64Array;

export const freshStorage: Storage = (length) => new Float64Array(length);

/**
 * Hands out the same memory each time, since touching fresh memory costs as much as a small factorisation. The old
 * buffer is moved, not shared, so factors that it held can never answer from their successor's numbers.
 */
export function reusedStorage(): Storage {
  let buffer = new ArrayBuffer(0);
  return (length) => {
    const fits = buffer.byteLength >= 8 * length && buffer.byteLength <= 16 * length;
    buffer = fits ? structuredClone(buffer, { transfer: [buffer] }) : new ArrayBuffer(8 * length);
    return new Float64Array(buffer, 0, length);
  };
}

/**
 * Estimates the infinity norm of A^-1 from below by Hager's ascent (SIAM J. Sci. Stat. Comput., 1984), two solves a
 * round. One round is exact when A^-1 has entries of one sign, as for diffusion.
 */
export function inverseNorm({ size, solve, solveTransposed }: Factors, rounds: number): number {
  // An uneven start, because a symmetric one can miss the antisymmetric near-null vector of a symmetric problem.
  let probe = new Float64Array(size);
  for (let i = 0; i < size; i++) probe[i] = 0.5 + ((i * 0.6180339887) % 1);
  let estimate = 0;
  for (let round = 0; round < rounds; round++) {
    const signs = solveTransposed(probe);
    for (let i = 0; i < size; i++) signs[i] = signs[i] < 0 ? -1 : 1;
    const reply = solve(signs);
    let peak = 0;
    for (let i = 1; i < size; i++) if (Math.abs(reply[i]) > Math.abs(reply[peak])) peak = i;
    if (Math.abs(reply[peak]) <= estimate) break;
    estimate = Math.abs(reply[peak]);
    probe = new Float64Array(size);
    probe[peak] = 1;
  }
  return estimate;
}
