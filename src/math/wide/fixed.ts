import type { Arithmetic } from './arithmetic';

/** A fixed-point number is a whole multiple of 2^-256, which leaves 77 decimals. It suits values near 1. */
const BITS = 256n;
const UNIT = 2 ** Number(BITS);
const ONE = 1n << BITS;

const from = (value: number): bigint => BigInt(Math.round(value * UNIT));
const times = (a: bigint, b: bigint): bigint => (a * b) >> BITS;
const over = (a: bigint, b: bigint): bigint => (a << BITS) / b;

export const fromFixed = (a: bigint): number => Number(a) / UNIT;

/** Each Newton step doubles the double's 53 bits. */
function root(a: bigint): bigint {
  let x = from(Math.sqrt(fromFixed(a)));
  for (let i = 0; x && i < 3; i++) x = (x + over(a, x)) >> 1n;
  return x;
}

/** exp(a) = exp(a / 2^k)^(2^k), with the series summed where |a / 2^k| < 1. */
function exponential(a: bigint): bigint {
  const halvings = Math.ceil(Math.log2(1 + Math.abs(fromFixed(a))));
  const small = a >> BigInt(halvings);
  let total = ONE;
  for (let n = 1n, term = small; term; n++, term = times(term, small) / n) total += term;
  for (let i = 0; i < halvings; i++) total = times(total, total);
  return total;
}

export const FIXED: Arithmetic<bigint> = {
  from,
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  times,
  scaled: (a, factor) => (Number.isInteger(factor) ? a * BigInt(factor) : times(a, from(factor))),
  over,
  root,
  exponential,
};

/** The sum of a[i] b[i] over i < count, rounded once. */
function dot(a: bigint[], b: bigint[], count: number): bigint {
  let total = 0n;
  for (let i = 0; i < count; i++) total += a[i] * b[i];
  return total >> BITS;
}

/**
 * Solves a symmetric positive definite system, given by rows, as L D L^T. A zero pivot becomes a rounding-sized one.
 * Only the solution is rounded to doubles.
 */
export function fixedSolver(matrix: bigint[][]): (right: bigint[]) => Float64Array {
  const lower: bigint[][] = [];
  const pivots: bigint[] = [];
  /** The first entries of L^-1 b, as far as L is known. */
  const forward = (b: bigint[]): bigint[] => {
    const y: bigint[] = [];
    lower.forEach((row, i) => y.push(b[i] - dot(row, y, i)));
    return y;
  };
  matrix.forEach((row, i) => {
    const y = forward(row);
    lower.push(y.map((value, j) => over(value, pivots[j])));
    pivots.push(row[i] - dot(lower[i], y, i) || 1n);
  });
  return (right) => {
    const x = forward(right).map((value, i) => over(value, pivots[i]));
    for (let i = x.length - 1; i > 0; i--) for (let j = 0; j < i; j++) x[j] -= times(lower[i][j], x[i]);
    return Float64Array.from(x, fromFixed);
  };
}
