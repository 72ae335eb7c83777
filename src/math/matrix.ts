import { denseApply, type DenseMatrix } from './dense/matrix';
import { sparseApply, type SparseMatrix } from './sparse/matrix';

export type Matrix = DenseMatrix | SparseMatrix;

export function matrixApply(matrix: Matrix, x: Float64Array): Float64Array {
  return matrix.kind === 'dense' ? denseApply(matrix, x) : sparseApply(matrix, x);
}

/** The stored entries of one row, as views. A dense row has no list of columns. */
export function matrixRow(matrix: Matrix, row: number): { columns?: Int32Array; values: Float64Array } {
  if (matrix.kind === 'dense')
    return { values: matrix.data.subarray(row * matrix.cols, (row + 1) * matrix.cols) };
  const [from, to] = [matrix.starts[row], matrix.starts[row + 1]];
  return { columns: matrix.columns.subarray(from, to), values: matrix.values.subarray(from, to) };
}
