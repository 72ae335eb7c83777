import complementary from '@stdlib/math-base-special-erfc';

export const erfc: (x: number) => number = complementary;

export function erf(x: number): number {
  // 1 - erfc cancels near zero, where three terms of the series are exact to rounding.
  if (Math.abs(x) < 1e-3) return ((2 * x) / Math.sqrt(Math.PI)) * (1 - x ** 2 / 3 + x ** 4 / 10);
  return 1 - erfc(x);
}

export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}
