import { workspace } from '../simd/workspace';
import { maxAbs } from '../vector';
import { makeReflector, reflect } from './householder';
import { rangeDot, rangeSubtract, type DenseMatrix } from './matrix';

export interface Qr {
  /** Columns kept: those whose diagonal entry of R exceeds `tolerance` times the first. */
  rank: number;
  /** Column k of R is column order[k] of A. */
  order: Int32Array;
  /** A least-squares solution of A x = b that is zero in the columns left out. */
  solve(b: Float64Array): Float64Array;
  /** The shortest y with A^T y = c, in the columns kept. */
  solveTransposed(c: Float64Array): Float64Array;
}

/** Householder QR with column pivoting, for any shape. */
export function pivotedQr({ rows, cols, data }: DenseMatrix, tolerance = 1e-14): Qr {
  const { base, kernels, reserve } = workspace();
  const heap = reserve(rows * cols);
  const scale = maxAbs(data) || 1;
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < cols; j++) heap[base + j * rows + i] = data[i * cols + j] / scale;

  const order = Int32Array.from({ length: cols }, (_, j) => j);
  const diagonal: number[] = [];
  for (let k = 0; k < Math.min(rows, cols); k++) {
    const tail = (j: number): number => base + order[j] * rows + k;
    let best = k;
    let largest = -1;
    for (let j = k; j < cols; j++) {
      const squared = kernels.dot(rows - k, tail(j), tail(j));
      if (squared > largest) [best, largest] = [j, squared];
    }
    if (Math.sqrt(largest) <= tolerance * Math.abs(diagonal[0] ?? 0)) break;
    [order[k], order[best]] = [order[best], order[k]];
    diagonal.push(makeReflector(kernels, heap, tail(k), rows - k));
    for (let j = k + 1; j < cols; j++) reflect(kernels, rows - k, tail(k), tail(j));
  }

  const rank = diagonal.length;
  const columns = heap.slice(base, base + rows * cols);
  const applyReflector = (k: number, y: Float64Array): void => {
    const v = order[k] * rows + k;
    rangeSubtract(rangeDot(columns, v, y, k, rows - k), columns, v, y, k, rows - k);
  };
  return {
    rank,
    order,
    solve(b) {
      const y = b.slice();
      const x = new Float64Array(cols);
      for (let k = 0; k < rank; k++) applyReflector(k, y);
      for (let k = rank - 1; k >= 0; k--) {
        rangeSubtract(y[k] / diagonal[k], columns, order[k] * rows, y, 0, k);
        x[order[k]] = y[k] / diagonal[k] / scale;
      }
      return x;
    },
    solveTransposed(c) {
      const y = new Float64Array(rows);
      for (let k = 0; k < rank; k++)
        y[k] = (c[order[k]] / scale - rangeDot(columns, order[k] * rows, y, 0, k)) / diagonal[k];
      for (let k = rank - 1; k >= 0; k--) applyReflector(k, y);
      return y;
    },
  };
}
