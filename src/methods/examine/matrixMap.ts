import { matrixRow, type Matrix } from '../../math/matrix';
import { maxAbs } from '../../math/vector';

/** A matrix at the resolution of a chart. */
export interface MatrixMap {
  /** Of rows; a least-squares matrix has another number of columns. */
  size: number;
  cols: number;
  nonzeros: number;
  /** The greatest distance of a nonzero from the diagonal. */
  bandwidth: number;
  /** Rows and columns to a cell, and cells to a side. */
  pitch: number;
  side: number;
  /** Row-major: the largest entry in each cell, as a share of the largest in that entry's row. */
  shares: Float64Array;
  /** The rows asked for, with the columns of their nonzeros. */
  marked: { row: number; columns: number[] }[];
}

const MOST_CELLS = 140;

export function matrixMap(matrix: Matrix, markedRows: number[] = []): MatrixMap {
  const { rows: size, cols } = matrix;
  const pitch = Math.ceil(Math.max(size, cols) / MOST_CELLS);
  const side = Math.ceil(Math.max(size, cols) / pitch);
  const shares = new Float64Array(side * side);
  let [nonzeros, bandwidth] = [0, 0];
  for (let row = 0; row < size; row++) {
    const { columns, values } = matrixRow(matrix, row);
    const [largest, start] = [maxAbs(values), Math.floor(row / pitch) * side];
    for (let i = 0; i < values.length; i++) {
      if (values[i] === 0) continue;
      const column = columns ? columns[i] : i;
      const cell = start + Math.floor(column / pitch);
      shares[cell] = Math.max(shares[cell], Math.abs(values[i]) / largest);
      bandwidth = Math.max(bandwidth, Math.abs(column - row));
      nonzeros++;
    }
  }
  const marked = markedRows.map((row) => {
    const { columns, values } = matrixRow(matrix, row);
    return { row, columns: [...values.keys()].filter((i) => values[i] !== 0).map((i) => columns?.[i] ?? i) };
  });
  return { size, cols, nonzeros, bandwidth, pitch, side, shares, marked };
}
