import { pointDistance, type Point } from '../../geometry/shapes';
import { cylinderFunctions } from '../../math/cylinderFunctions';

export type Complex = [re: number, im: number];

export const plus = ([a, b]: Complex, [c, d]: Complex, factor = 1): Complex => [
  a + factor * c,
  b + factor * d,
];
export const scaled = ([a, b]: Complex, factor: number): Complex => [factor * a, factor * b];
export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
export const modulus = ([a, b]: Complex): number => Math.hypot(a, b);

export function over(top: Complex, [c, d]: Complex): Complex {
  const size = Math.hypot(c, d);
  return scaled(times(top, [c / size, -d / size]), 1 / size);
}

const values = new Float64Array(4);

/** H_0 to H_last of the second kind, J - iY, by the upward recurrence. A zero argument is moved off the pole. */
export function hankels(x: number, last = 1): Complex[] {
  const [j0, y0, j1, y1] = cylinderFunctions(Math.max(x, 1e-6), values);
  const orders: Complex[] = [
    [j0, -y0],
    [j1, -y1],
  ];
  for (let n = 1; n < last; n++) orders.push(plus(scaled(orders[n], (2 * n) / x), orders[n - 1], -1));
  return orders;
}

/** The source's own field, H_0(k r). */
export function incidentAt(wavenumber: number, source: Point, point: Point): Complex {
  return hankels(wavenumber * pointDistance(point, source))[0];
}

const [TABLE_START, TABLE_END, TABLE_STEP] = [0.5, 200, 1 / 32];
let table: Float64Array | undefined;

function tabulated(): Float64Array {
  const rows = new Float64Array(4 * (TABLE_END / TABLE_STEP + 1));
  for (let i = 1; 4 * i < rows.length; i++) rows.set(cylinderFunctions(i * TABLE_STEP, values), 4 * i);
  return rows;
}

/** J_0 and Y_0, first in an array that the next call overwrites. Cubic Hermite interpolation makes it quick. */
export function orderZero(x: number): Float64Array {
  if (x < TABLE_START || x >= TABLE_END) return cylinderFunctions(x, values);
  table ??= tabulated();
  const cell = Math.floor(x / TABLE_STEP);
  const t = x / TABLE_STEP - cell;
  const rise = t * t * (3 - 2 * t);
  const bend = TABLE_STEP * t * (1 - t);
  for (let kind = 0, at = 4 * cell; kind < 2; kind++, at++) {
    // The slope of order 0 is minus order 1.
    values[kind] =
      table[at] + rise * (table[at + 4] - table[at]) - bend * ((1 - t) * table[at + 2] - t * table[at + 6]);
  }
  return values;
}
