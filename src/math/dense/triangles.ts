import { blockSubtract, blockSubtractTransposed, rangeDot, rangeSubtract } from './matrix';

/** The rows that an LU factorisation has finished: `own` rows of `width`, holding L (unit diagonal) and U. */
export interface LuRows {
  own: number;
  width: number;
  values: Float64Array;
  /** Step j swapped rows j and pivots[j]. */
  pivots: Int32Array;
}

function swap(x: Float64Array, i: number, j: number): void {
  const held = x[i];
  x[i] = x[j];
  x[j] = held;
}

/** x <- L^-1 P x on the first `own` entries. */
export function solveLower({ own, width, values, pivots }: LuRows, x: Float64Array): void {
  for (let i = 0; i < own; i++) swap(x, i, pivots[i]);
  for (let i = 1; i < own; i++) x[i] -= rangeDot(values, i * width, x, 0, i);
}

/** Back-substitutes the first `own` entries of x, given the rest. */
export function solveUpper({ own, width, values }: LuRows, x: Float64Array): void {
  blockSubtract(values, { start: own, stride: width, rows: own, cols: width - own }, x, own, x, 0);
  for (let i = own - 1; i >= 0; i--) {
    x[i] = (x[i] - rangeDot(values, i * width + i + 1, x, i + 1, own - i - 1)) / values[i * width + i];
  }
}

/** x <- U^-T x on the first `own` entries, and their share is taken off the rest. */
export function solveUpperTransposed({ own, width, values }: LuRows, x: Float64Array): void {
  for (let i = 0; i < own; i++) {
    x[i] /= values[i * width + i];
    rangeSubtract(x[i], values, i * width + i + 1, x, i + 1, own - i - 1);
  }
  blockSubtractTransposed(values, { start: own, stride: width, rows: own, cols: width - own }, x, 0, own);
}

/** x <- P^T L^-T x on the first `own` entries. */
export function solveLowerTransposed({ own, width, values, pivots }: LuRows, x: Float64Array): void {
  for (let i = own - 1; i > 0; i--) rangeSubtract(x[i], values, i * width, x, 0, i);
  for (let i = own - 1; i >= 0; i--) swap(x, i, pivots[i]);
}
