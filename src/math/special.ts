// Written out because a library's erfc adds 11 kB to both the page and the worker; the tests hold it to that library's.

/** Below this the series is used, and above it the continued fraction. */
const CHANGEOVER = 1.5;

/** erf x = 2 exp(-x^2) / sqrt(pi) times the sum of x (2 x^2)^n / (2n + 1)!!, whose terms have one sign. */
function erfSeries(x: number): number {
  let total = 0;
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(total); n++) {
    total += term;
    term *= (2 * x * x) / (2 * n + 1);
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

export function erfc(x: number): number {
  if (Math.abs(x) < CHANGEOVER) return 1 - erfSeries(x);
  if (x < 0) return 2 - erfc(-x);
  // Laplace's fraction x + (1/2) / (x + 1 / (x + (3/2) / ...)), deep enough to be exact to rounding.
  let fraction = x;
  for (let n = 12 + Math.ceil(220 / (x * x)); n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * fraction);
}

export function erf(x: number): number {
  return Math.abs(x) < CHANGEOVER ? erfSeries(x) : 1 - erfc(x);
}

export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}
