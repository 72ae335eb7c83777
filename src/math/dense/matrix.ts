import { workspace } from '../simd/workspace';

/** Row-major: entry (i, j) is data[i * cols + j]. */
export interface DenseMatrix {
  kind: 'dense';
  rows: number;
  cols: number;
  data: Float64Array;
}

export function denseMatrix(
  rows: number,
  cols: number,
  entry?: (i: number, j: number) => number,
): DenseMatrix {
  const data = new Float64Array(rows * cols);
  if (entry) for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) data[i * cols + j] = entry(i, j);
  return { kind: 'dense', rows, cols, data };
}

export function denseTranspose({ rows, cols, data }: DenseMatrix): DenseMatrix {
  return denseMatrix(cols, rows, (i, j) => data[j * cols + i]);
}

/** The sum of a[aStart + i] b[bStart + i] over i < count, in four running sums so that the additions overlap. */
export function rangeDot(
  a: Float64Array,
  aStart: number,
  b: Float64Array,
  bStart: number,
  count: number,
): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    s0 += a[aStart + i] * b[bStart + i];
    s1 += a[aStart + i + 1] * b[bStart + i + 1];
    s2 += a[aStart + i + 2] * b[bStart + i + 2];
    s3 += a[aStart + i + 3] * b[bStart + i + 3];
  }
  for (; i < count; i++) s0 += a[aStart + i] * b[bStart + i];
  return s0 + s1 + (s2 + s3);
}

/** b[bStart + i] -= factor a[aStart + i] for i < count. */
export function rangeSubtract(
  factor: number,
  a: Float64Array,
  aStart: number,
  b: Float64Array,
  bStart: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) b[bStart + i] -= factor * a[aStart + i];
}

/** Rows of a row-major array: the first starts at `start`, and each next one `stride` further on. */
export interface Block {
  start: number;
  stride: number;
  rows: number;
  cols: number;
}

/** y[to + i] -= sum over j of A(i, j) x[from + j]. Four rows at a time share each load of x. */
export function blockSubtract(
  a: Float64Array,
  { start, stride, rows, cols }: Block,
  x: Float64Array,
  from: number,
  y: Float64Array,
  to: number,
): void {
  let i = 0;
  for (; i + 3 < rows; i += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let j = from, at = start + i * stride, end = from + cols; j < end; j++, at++) {
      const factor = x[j];
      s0 += a[at] * factor;
      s1 += a[at + stride] * factor;
      s2 += a[at + 2 * stride] * factor;
      s3 += a[at + 3 * stride] * factor;
    }
    y[to + i] -= s0;
    y[to + i + 1] -= s1;
    y[to + i + 2] -= s2;
    y[to + i + 3] -= s3;
  }
  for (; i < rows; i++) y[to + i] -= rangeDot(a, start + i * stride, x, from, cols);
}

/** x[to + j] -= sum over i of A(i, j) x[from + i], for ranges of x that do not overlap. */
export function blockSubtractTransposed(
  a: Float64Array,
  { start, stride, rows, cols }: Block,
  x: Float64Array,
  from: number,
  to: number,
): void {
  let i = 0;
  for (; i + 3 < rows; i += 4) {
    const f0 = x[from + i];
    const f1 = x[from + i + 1];
    const f2 = x[from + i + 2];
    const f3 = x[from + i + 3];
    for (let j = to, at = start + i * stride, end = to + cols; j < end; j++, at++)
      x[j] -= f0 * a[at] + f1 * a[at + stride] + (f2 * a[at + 2 * stride] + f3 * a[at + 3 * stride]);
  }
  for (; i < rows; i++) rangeSubtract(x[from + i], a, start + i * stride, x, to, cols);
}

export function denseApply({ rows, cols, data }: DenseMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(rows);
  for (let i = 0; i < rows; i++) y[i] = rangeDot(data, i * cols, x, 0, cols);
  return y;
}

export function denseProduct(a: DenseMatrix, b: DenseMatrix): DenseMatrix {
  const { base, kernels, reserve } = workspace();
  const product = denseMatrix(a.rows, b.cols);
  const right = base + a.data.length;
  const result = right + b.data.length;
  const heap = reserve(result - base + product.data.length);
  heap.set(a.data, base);
  heap.set(b.data, right);
  heap.fill(0, result, result + product.data.length);
  kernels.gemmSub(a.rows, b.cols, a.cols, base, a.cols, 1, right, b.cols, result, b.cols);
  for (let i = 0; i < product.data.length; i++) product.data[i] = 0 - heap[result + i];
  return product;
}
