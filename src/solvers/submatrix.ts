import { denseMatrix, type DenseMatrix } from '../math/dense/matrix';
import { sparseFromRows, type SparseMatrix } from '../math/sparse/matrix';

export function indexRange(from: number, to: number): Int32Array {
  return Int32Array.from({ length: to - from }, (_, i) => from + i);
}

/** For each of `count` indices, its position among the members, or -1. */
export function positionsAmong(members: Int32Array, count: number): Int32Array {
  const positions = new Int32Array(count).fill(-1);
  members.forEach((member, i) => (positions[member] = i));
  return positions;
}

export function gather(values: Float64Array, members: Int32Array): Float64Array {
  const picked = new Float64Array(members.length);
  for (let i = 0; i < members.length; i++) picked[i] = values[members[i]];
  return picked;
}

/** The points at the given indices, interleaved like the originals. */
export function gatherPoints(points: Float64Array, members: Int32Array): Float64Array {
  const picked = new Float64Array(2 * members.length);
  for (let i = 0; i < picked.length; i++) picked[i] = points[2 * members[i >> 1] + (i & 1)];
  return picked;
}

export function denseSubmatrix(matrix: SparseMatrix, rows: Int32Array, cols = rows): DenseMatrix {
  const { starts, columns, values } = matrix;
  const positions = positionsAmong(cols, matrix.cols);
  const block = denseMatrix(rows.length, cols.length);
  rows.forEach((row, i) => {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const j = positions[columns[entry]];
      if (j >= 0) block.data[i * cols.length + j] += values[entry];
    }
  });
  return block;
}

/** The square block of the given rows and columns. */
export function sparseSubmatrix(
  { starts, columns, values, cols }: SparseMatrix,
  members: Int32Array,
): SparseMatrix {
  const positions = positionsAmong(members, cols);
  return sparseFromRows(members.length, members.length, (i, add) => {
    for (let entry = starts[members[i]]; entry < starts[members[i] + 1]; entry++)
      if (positions[columns[entry]] >= 0) add(positions[columns[entry]], values[entry]);
  });
}
