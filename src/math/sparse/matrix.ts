/** Row i has entries starts[i] to starts[i + 1] - 1, in any order. Repeated columns add up. */
export interface SparsePattern {
  rows: number;
  cols: number;
  starts: Int32Array;
  columns: Int32Array;
}

export interface SparseMatrix extends SparsePattern {
  kind: 'sparse';
  values: Float64Array;
}

export function sparseMatrix(
  { rows, cols, starts, columns }: SparsePattern,
  values: Float64Array,
): SparseMatrix {
  return { kind: 'sparse', rows, cols, starts, columns, values };
}

/** Builds a matrix row by row; `fill` calls `add` for each entry of the row. */
export function sparseFromRows(
  rows: number,
  cols: number,
  fill: (row: number, add: (column: number, value: number) => void) => void,
): SparseMatrix {
  const starts = new Int32Array(rows + 1);
  const columns: number[] = [];
  const values: number[] = [];
  const add = (column: number, value: number): void => {
    columns.push(column);
    values.push(value);
  };
  for (let row = 0; row < rows; row++) {
    fill(row, add);
    starts[row + 1] = columns.length;
  }
  return sparseMatrix({ rows, cols, starts, columns: Int32Array.from(columns) }, Float64Array.from(values));
}

export function sparseApply(
  matrix: SparseMatrix,
  x: Float64Array,
  y: Float64Array = new Float64Array(matrix.rows),
): Float64Array {
  const { rows, starts, columns, values } = matrix;
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++)
      total += values[entry] * x[columns[entry]];
    y[i] = total;
  }
  return y;
}

/** Labels each unknown of a square pattern with its connected part, numbered from 0. */
export function connectedParts({ rows, starts, columns }: SparsePattern): Int32Array {
  const parent = Int32Array.from({ length: rows }, (_, i) => i);
  const root = (start: number): number => {
    let i = start;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (let i = 0; i < rows; i++) {
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) {
      const a = root(i);
      const b = root(columns[entry]);
      if (a !== b) parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  const parts = new Int32Array(rows);
  for (let i = 0, count = 0; i < rows; i++) parts[i] = root(i) === i ? count++ : parts[root(i)];
  return parts;
}
