/** A double-double: the unevaluated sum of two doubles, which carries about 32 digits (Dekker, Numer. Math., 1971). */
export interface Wide {
  high: number;
  low: number;
}

export const wide = (high: number, low = 0): Wide => ({ high, low });

const SPLITTER = 2 ** 27 + 1;
const LN2 = wide(Math.LN2, 2.3190468138462996e-17);

/** a + b - sum, exactly, where sum is a + b as rounded. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** a b - product, exactly: each factor is split into halves of 26 bits, whose products need no rounding. */
export function productError(a: number, b: number, product: number): number {
  const a1 = SPLITTER * a - (SPLITTER * a - a);
  const b1 = SPLITTER * b - (SPLITTER * b - b);
  const a2 = a - a1;
  const b2 = b - b1;
  return a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2;
}

function normalised(large: number, small: number): Wide {
  const high = large + small;
  return { high, low: small - (high - large) };
}

/** The error is about 1e-32 of |a| + |b|. */
export function plus(a: Wide, b: Wide): Wide {
  const sum = a.high + b.high;
  return normalised(sum, sumError(a.high, b.high, sum) + (a.low + b.low));
}

export function minus(a: Wide, b: Wide): Wide {
  return plus(a, wide(-b.high, -b.low));
}

export function times(a: Wide, b: Wide): Wide {
  const product = a.high * b.high;
  return normalised(product, productError(a.high, b.high, product) + (a.high * b.low + a.low * b.high));
}

export function scaled(a: Wide, factor: number): Wide {
  const product = a.high * factor;
  return normalised(product, productError(a.high, factor, product) + a.low * factor);
}

export function over(a: Wide, b: Wide): Wide {
  const first = a.high / b.high;
  return normalised(first, minus(a, scaled(b, first)).high / b.high);
}

/** One Newton step from the double's root. */
export function root(a: Wide): Wide {
  const first = Math.sqrt(a.high);
  return first === 0 ? a : normalised(first, minus(a, scaled(wide(first), first)).high / (2 * first));
}

export function raised(a: Wide, exponent: number): Wide {
  let product = wide(1);
  for (let i = 0; i < exponent; i++) product = times(product, a);
  return product;
}

/** 1/1!, 1/2!, and so on: enough for 32 digits of exp(r) - 1 when |r| < ln 2 / 2^(HALVINGS + 1). */
const HALVINGS = 5;
const SERIES = [wide(1)];
for (let n = 2; n <= 13; n++) SERIES.push(over(SERIES[n - 2], wide(n)));

/** exp(a) = 2^k exp(r)^(2^HALVINGS), squared as exp(r) - 1 so that the 1 does not swallow the digits. */
export function exponential(a: Wide): Wide {
  if (a.high < -700) return wide(0);
  const k = Math.round(a.high / Math.LN2);
  const r = scaled(minus(a, scaled(LN2, k)), 2 ** -HALVINGS);
  let rest = wide(0);
  for (let n = SERIES.length - 1; n >= 0; n--) rest = times(plus(rest, SERIES[n]), r);
  for (let i = 0; i < HALVINGS; i++) rest = times(rest, plus(rest, wide(2)));
  const { high, low } = plus(rest, wide(1));
  return wide(high * 2 ** k, low * 2 ** k);
}

/** For a formula that is written once and evaluated in more than one precision. */
export interface Arithmetic<T> {
  from(value: number): T;
  plus(a: T, b: T): T;
  minus(a: T, b: T): T;
  times(a: T, b: T): T;
  scaled(a: T, factor: number): T;
  over(a: T, b: T): T;
  root(a: T): T;
  exponential(a: T): T;
}

export const WIDE: Arithmetic<Wide> = { from: wide, plus, minus, times, scaled, over, root, exponential };
