import { minus, over, productError, scaled, sumError, wide, type Wide } from './arithmetic';

/** Double-doubles in bulk: a vector, or a matrix row by row. */
export interface WideArray {
  high: Float64Array;
  low: Float64Array;
}

export function wideArray(from: number | Float64Array): WideArray {
  const high = typeof from === 'number' ? new Float64Array(from) : from.slice();
  return { high, low: new Float64Array(high.length) };
}

export const entryOf = ({ high, low }: WideArray, index: number): Wide => wide(high[index], low[index]);

export function setEntry(array: WideArray, index: number, { high, low }: Wide): void {
  array.high[index] = high;
  array.low[index] = low;
}

/** b[bStart + i] -= factor a[aStart + i] for i < count. Written out, because a factorisation spends its time here. */
export function wideSubtract(
  { high: factorHigh, low: factorLow }: Wide,
  { high: aHigh, low: aLow }: WideArray,
  aStart: number,
  { high: bHigh, low: bLow }: WideArray,
  bStart: number,
  count: number,
): void {
  for (let i = aStart, j = bStart; i < aStart + count; i++, j++) {
    const product = factorHigh * aHigh[i];
    const rest = productError(factorHigh, aHigh[i], product) + (factorHigh * aLow[i] + factorLow * aHigh[i]);
    const large = bHigh[j] - product;
    const small = sumError(bHigh[j], -product, large) + (bLow[j] - rest);
    bHigh[j] = large + small;
    bLow[j] = small - (bHigh[j] - large);
  }
}

/** The sum of a[aStart + i] b[bStart + i] over i < count. */
function wideDot(a: WideArray, aStart: number, b: WideArray, bStart: number, count: number): Wide {
  let high = 0;
  let low = 0;
  for (let i = aStart, j = bStart; i < aStart + count; i++, j++) {
    const product = a.high[i] * b.high[j];
    const rest = productError(a.high[i], b.high[j], product) + (a.high[i] * b.low[j] + a.low[i] * b.high[j]);
    const large = high + product;
    const small = sumError(high, product, large) + (low + rest);
    high = large + small;
    low = small - (high - large);
  }
  return wide(high, low);
}

/** A x, for a matrix of `cols` columns; any further entries of x are left out. */
export function wideApply(matrix: WideArray, cols: number, x: WideArray): WideArray {
  const y = wideArray(matrix.high.length / cols);
  for (let i = 0; i < y.high.length; i++) setEntry(y, i, wideDot(matrix, i * cols, x, 0, cols));
  return y;
}

export interface WideFactors {
  /** `low` holds the low parts of a right side that is itself wide. */
  solve(b: Float64Array, low?: Float64Array): WideArray;
  solveTransposed(b: Float64Array): WideArray;
}

/** LU with partial pivoting, of a matrix with each row times its scale. A zero pivot becomes a rounding-sized one. */
export function wideLu(matrix: WideArray, scales: Float64Array): WideFactors {
  const n = scales.length;
  const lu = wideArray(n * n);
  for (let i = 0; i < n * n; i++) setEntry(lu, i, scaled(entryOf(matrix, i), scales[Math.floor(i / n)]));
  const order = Int32Array.from(scales.keys());
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++)
      if (Math.abs(lu.high[i * n + k]) > Math.abs(lu.high[best * n + k])) best = i;
    [order[k], order[best]] = [order[best], order[k]];
    for (const part of [lu.high, lu.low]) {
      const row = part.slice(k * n, (k + 1) * n);
      part.copyWithin(k * n, best * n, (best + 1) * n).set(row, best * n);
    }
    lu.high[k * n + k] ||= 1e-36;
    const pivot = entryOf(lu, k * n + k);
    for (let i = k + 1; i < n; i++) {
      const factor = over(entryOf(lu, i * n + k), pivot);
      setEntry(lu, i * n + k, factor);
      wideSubtract(factor, lu, k * n + k + 1, lu, i * n + k + 1, n - k - 1);
    }
  }
  return {
    solve(b, low) {
      const x = wideArray(n);
      order.forEach((row, i) =>
        setEntry(x, i, minus(scaled(wide(b[row], low?.[row]), scales[row]), wideDot(lu, i * n, x, 0, i))),
      );
      for (let i = n - 1; i >= 0; i--) {
        const rest = minus(entryOf(x, i), wideDot(lu, i * n + i + 1, x, i + 1, n - i - 1));
        setEntry(x, i, over(rest, entryOf(lu, i * n + i)));
      }
      return x;
    },
    solveTransposed(b) {
      const [y, x] = [wideArray(b), wideArray(n)];
      for (let i = 0; i < n; i++) {
        setEntry(y, i, over(entryOf(y, i), entryOf(lu, i * n + i)));
        wideSubtract(entryOf(y, i), lu, i * n + i + 1, y, i + 1, n - i - 1);
      }
      for (let i = n - 1; i >= 0; i--) wideSubtract(entryOf(y, i), lu, i * n, y, 0, i);
      order.forEach((row, i) => setEntry(x, row, scaled(entryOf(y, i), scales[row])));
      return x;
    },
  };
}
