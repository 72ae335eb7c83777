import { UserError } from '../errors';
import { workspace } from '../simd/workspace';
import { maxAbs } from '../vector';
import { makeReflector, reflect } from './householder';
import { denseMatrix, denseTranspose, rangeDot, rangeSubtract, type DenseMatrix } from './matrix';

/** A = sum of values[k] left_k right_k^T, largest first. The singular vectors are the rows of `left` and `right`. */
export interface Svd {
  values: Float64Array;
  left: DenseMatrix;
  right: DenseMatrix;
}

type Rotation = (i: number, j: number, cos: number, sin: number) => void;

/** Implicitly shifted QR on the bidiagonal matrix (d, e), until e is zero. */
function diagonalise(d: Float64Array, e: Float64Array, rotateLeft: Rotation, rotateRight: Rotation): void {
  const negligible = Number.EPSILON * Math.max(maxAbs(d), maxAbs(e)) * 0.25;
  for (let last = d.length - 1, sweeps = 0; last > 0;) {
    if (Math.abs(e[last - 1]) <= negligible) {
      last--;
      continue;
    }
    if (sweeps++ > 60 * d.length) throw new UserError('The singular value decomposition did not converge.');
    let first = last - 1;
    while (first > 0 && Math.abs(e[first - 1]) > negligible) first--;

    let zero = last - 1;
    while (zero >= first && Math.abs(d[zero]) > negligible) zero--;
    if (zero >= first) {
      // A zero on the diagonal: rotate its row's other entry away, which splits the matrix.
      let carried = e[zero];
      d[zero] = e[zero] = 0;
      for (let j = zero + 1; j <= last && carried !== 0; j++) {
        const length = Math.hypot(d[j], carried);
        const [cos, sin] = [d[j] / length, carried / length];
        d[j] = length;
        rotateLeft(j, zero, cos, sin);
        if (j < last) [carried, e[j]] = [-sin * e[j], cos * e[j]];
      }
      continue;
    }

    // Wilkinson's shift: the eigenvalue of the trailing 2 x 2 of B^T B that is nearer its last entry.
    const bottom = d[last] ** 2 + e[last - 1] ** 2;
    const half = (d[last - 1] ** 2 + (last - 1 > first ? e[last - 2] ** 2 : 0) - bottom) / 2;
    const off = d[last - 1] * e[last - 1];
    const shift = bottom - off ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, off));
    let y = d[first] ** 2 - shift;
    let z = d[first] * e[first];
    for (let k = first; k < last; k++) {
      let length = Math.hypot(y, z);
      let [cos, sin] = length ? [y / length, z / length] : [1, 0];
      if (k > first) e[k - 1] = length;
      y = cos * d[k] + sin * e[k];
      e[k] = cos * e[k] - sin * d[k];
      z = sin * d[k + 1];
      d[k + 1] *= cos;
      rotateRight(k, k + 1, cos, sin);
      length = Math.hypot(y, z);
      [cos, sin] = length ? [y / length, z / length] : [1, 0];
      d[k] = length;
      y = cos * e[k] + sin * d[k + 1];
      d[k + 1] = cos * d[k + 1] - sin * e[k];
      e[k] = y;
      if (k + 1 < last) [z, e[k + 1]] = [sin * e[k + 1], cos * e[k + 1]];
      rotateLeft(k, k + 1, cos, sin);
    }
  }
}

/** The thin singular value decomposition, by Golub and Kahan's bidiagonalisation. */
export function svd(matrix: DenseMatrix): Svd {
  const { rows: m, cols: n, data } = matrix;
  if (m < n) {
    const { values, left, right } = svd(denseTranspose(matrix));
    return { values, left: right, right: left };
  }
  const { base: a, kernels, reserve } = workspace();
  const heap = reserve(2 * m * n + 2 * n * n + m);
  // Column-major A, the row reflectors, the two sets of vectors and one spare column.
  const reflectors = a + m * n;
  const u = reflectors + n * n;
  const v = u + m * n;
  const spare = v + n * n;
  const scale = maxAbs(data) || 1;
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) heap[a + j * m + i] = data[i * n + j] / scale;
  heap.fill(0, reflectors, spare);

  const d = new Float64Array(n);
  const e = new Float64Array(n);
  for (let k = 0; k < n; k++) {
    d[k] = makeReflector(kernels, heap, a + k * m + k, m - k);
    for (let j = k + 1; j < n; j++) reflect(kernels, m - k, a + k * m + k, a + j * m + k);
    if (k === n - 1) break;
    const row = reflectors + k * n;
    for (let j = k + 1; j < n; j++) heap[row + j] = heap[a + j * m + k];
    e[k] = makeReflector(kernels, heap, row + k + 1, n - k - 1);
    heap.fill(0, spare, spare + m);
    for (let j = k + 1; j < n; j++) kernels.axpy(m - k - 1, heap[row + j], a + j * m + k + 1, spare);
    for (let j = k + 1; j < n; j++) kernels.axpy(m - k - 1, -heap[row + j], spare, a + j * m + k + 1);
  }
  for (let j = 0; j < n; j++) {
    heap[u + j * m + j] = heap[v + j * n + j] = 1;
    for (let k = j; k >= 0; k--) reflect(kernels, m - k, a + k * m + k, u + j * m + k);
    for (let k = j; k > 0; k--) reflect(kernels, n - k, reflectors + (k - 1) * n + k, v + j * n + k);
  }
  diagonalise(
    d,
    e,
    (i, j, cos, sin) => kernels.rotate(m, u + i * m, u + j * m, cos, sin),
    (i, j, cos, sin) => kernels.rotate(n, v + i * n, v + j * n, cos, sin),
  );

  const order = Array.from(d.keys()).sort((i, j) => Math.abs(d[j]) - Math.abs(d[i]));
  return {
    values: Float64Array.from(order, (k) => Math.abs(d[k]) * scale),
    left: denseMatrix(n, m, (k, i) => heap[u + order[k] * m + i]),
    right: denseMatrix(n, n, (k, i) => (d[order[k]] < 0 ? -1 : 1) * heap[v + order[k] * n + i]),
  };
}

/** The shortest least-squares solution, leaving out singular values under `cutoff` times the largest. */
export function svdSolve({ values, left, right }: Svd, b: Float64Array, cutoff: number): Float64Array {
  const x = new Float64Array(right.cols);
  for (let k = 0; k < values.length && values[k] > cutoff * values[0]; k++) {
    const share = rangeDot(left.data, k * left.cols, b, 0, left.cols) / values[k];
    rangeSubtract(-share, right.data, k * right.cols, x, 0, right.cols);
  }
  return x;
}
