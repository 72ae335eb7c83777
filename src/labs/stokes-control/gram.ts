import { WIDE, type Arithmetic } from '../../math/wide/arithmetic';
import { FIXED } from '../../math/wide/fixed';
import { setEntry, wideArray, type WideArray } from '../../math/wide/matrix';
import type { Params } from './settings';

/** A multiple of a derivative, m times in x and n in y, of the stream function S or the pressure p. */
type Term = [factor: number, field: 'S' | 'p', m: number, n: number];
export type Functional = Term[];

/** Some functionals taken at one point. */
export interface Site {
  x: number;
  y: number;
  functionals: Functional[];
}

/** y = (S_y, -S_x), which has no divergence whatever S is. */
export const VELOCITY: Functional[] = [[[1, 'S', 0, 1]], [[-1, 'S', 1, 0]]];

/** The two components of inertia y + step (-mu Lap y + grad p). */
export function momentum(inertia: number, step: number, viscosity: number): Functional[] {
  const drag = step * viscosity;
  const both: Functional[] = [
    [
      [inertia, 'S', 0, 1],
      [-drag, 'S', 2, 1],
      [-drag, 'S', 0, 3],
      [step, 'p', 1, 0],
    ],
    [
      [-inertia, 'S', 1, 0],
      [drag, 'S', 3, 0],
      [drag, 'S', 1, 2],
      [step, 'p', 0, 1],
    ],
  ];
  return both.map((terms) => terms.filter(([factor]) => factor !== 0));
}

/** The flow through a wall with this outward normal, and the shear along it. */
export function slip(nx: number, ny: number): Functional[] {
  const skew = nx * nx - ny * ny;
  return [
    [
      [nx, 'S', 0, 1],
      [-ny, 'S', 1, 0],
    ],
    [
      [-4 * nx * ny, 'S', 1, 1],
      [skew, 'S', 0, 2],
      [-skew, 'S', 2, 0],
    ],
  ];
}

type Shape = Pick<Params, 'kernel' | 'epsilon'>;

/** Derivatives of orders 0 to 6 occur. */
const ORDERS = 7;

/** F_k = (1/r d/dr)^k phi for k up to `order`, from r^2. */
function profiles<T>(math: Arithmetic<T>, { kernel, epsilon }: Shape, square: T, order: number): T[] {
  const { scaled, times } = math;
  const one = math.from(1);
  const flatness = epsilon * epsilon;
  const reach = scaled(square, flatness);
  const isGaussian = kernel === 'gaussian';
  const inverse = isGaussian ? one : math.over(one, math.plus(one, reach));
  const ratio = scaled(inverse, -flatness);
  const values = [isGaussian ? math.exponential(scaled(reach, -1)) : math.root(inverse)];
  for (let k = 0; k < order; k++) values.push(scaled(times(values[k], ratio), isGaussian ? 2 : 2 * k + 1));
  return values;
}

/**
 * Given G_k for each k, the derivatives of G_0 along one axis, each with its own list over k, by
 * D^(m+1) G_k = x D^m G_(k+1) + m D^(m-1) G_(k+1).
 */
function differentiated<T>({ plus, times, scaled }: Arithmetic<T>, start: T[], x: T): T[][] {
  const levels = [start];
  for (let m = 0; m + 1 < start.length; m++) {
    const next: T[] = [];
    for (let k = 1; k < levels[m].length; k++) {
      const first = times(x, levels[m][k]);
      next.push(m ? plus(first, scaled(levels[m - 1][k], m)) : first);
    }
    levels.push(next);
  }
  return levels;
}

function orderOf({ functionals }: Site): number {
  return Math.max(0, ...functionals.flat().map(([, , m, n]) => m + n));
}

export const functionalCount = (sites: Site[]): number =>
  sites.reduce((count, { functionals }) => count + functionals.length, 0);

function paired<T>(
  { from, plus, scaled }: Arithmetic<T>,
  first: Functional,
  second: Functional,
  table: T[],
): T {
  let total = from(0);
  for (const a of first) {
    for (const b of second) {
      if (a[1] !== b[1]) continue;
      const derivative = table[(a[2] + b[2]) * ORDERS + a[3] + b[3]];
      // Each derivative in Q changes the sign.
      total = plus(total, scaled(scaled(derivative, a[0]), (b[2] + b[3]) % 2 ? -b[0] : b[0]));
    }
  }
  return total;
}

/** Entry (a, b) is functional a, in P, of functional b, in Q, of phi(P - Q). S and p do not interact. */
function fillGram<T>(
  math: Arithmetic<T>,
  shape: Shape,
  [rows, columns]: Site[][],
  set: (row: number, column: number, entry: T) => void,
): void {
  const { from, plus, minus, times } = math;
  const isSymmetric = rows === columns;
  const columnOrders = columns.map(orderOf);
  const table = new Array<T>(ORDERS * ORDERS).fill(from(0));
  let top = 0;
  for (const [i, p] of rows.entries()) {
    const order = orderOf(p);
    for (let j = 0, left = 0; j < (isSymmetric ? i + 1 : columns.length); j++) {
      const q = columns[j];
      const [x, y] = [minus(from(p.x), from(q.x)), minus(from(p.y), from(q.y))];
      const radial = profiles(math, shape, plus(times(x, x), times(y, y)), order + columnOrders[j]);
      differentiated(math, radial, x).forEach((level, m) =>
        differentiated(math, level, y).forEach((values, n) => (table[m * ORDERS + n] = values[0])),
      );
      for (let a = 0; a < p.functionals.length; a++) {
        for (let b = 0; b < q.functionals.length; b++) {
          const entry = paired(math, p.functionals[a], q.functionals[b], table);
          set(top + a, left + b, entry);
          if (isSymmetric) set(left + b, top + a, entry);
        }
      }
      left += q.functionals.length;
    }
    top += p.functionals.length;
  }
}

export function gram(shape: Shape, rows: Site[], columns: Site[]): WideArray {
  const width = functionalCount(columns);
  const matrix = wideArray(functionalCount(rows) * width);
  fillGram(WIDE, shape, [rows, columns], (i, j, entry) => setEntry(matrix, i * width + j, entry));
  return matrix;
}

export function fixedGram(shape: Shape, rows: Site[], columns: Site[]): bigint[][] {
  const width = functionalCount(columns);
  const matrix = Array.from({ length: functionalCount(rows) }, () => new Array<bigint>(width).fill(0n));
  fillGram(FIXED, shape, [rows, columns], (i, j, entry) => (matrix[i][j] = entry));
  return matrix;
}
