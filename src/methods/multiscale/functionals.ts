import { sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import type { Operator } from '../../stencils/operators';

/** At each point, c u + b . grad u + A : grad grad u, as the six numbers c, b_x, b_y, A_xx, A_xy, A_yy. */
export interface Functionals {
  points: Float64Array;
  terms: Float64Array;
}

const SLOTS: Record<Operator, [slot: number, share: number][]> = {
  '': [[0, 1]],
  x: [[1, 1]],
  y: [[2, 1]],
  xx: [[3, 1]],
  xy: [[4, 0.5]],
  yy: [[5, 1]],
  laplace: [
    [3, 1],
    [5, 1],
  ],
};

/** `coefficients` has a value for each point, under each operator. */
export function functionals(points: Float64Array, coefficients: Map<Operator, Float64Array>): Functionals {
  const terms = new Float64Array(3 * points.length);
  for (const [operator, values] of coefficients) {
    for (const [slot, share] of SLOTS[operator])
      values.forEach((value, i) => (terms[6 * i + slot] += share * value));
  }
  return { points, terms };
}

/** One operator at every point. */
export function plainFunctionals(points: Float64Array, operator: Operator): Functionals {
  return functionals(points, new Map([[operator, new Float64Array(points.length / 2).fill(1)]]));
}

/** In units of the support. A derivative by the kernel's second argument changes sign. */
function scaledTerms({ terms }: Functionals, support: number, sign: number): Float64Array {
  const gains = [1, sign / support, sign / support, support ** -2, support ** -2, support ** -2];
  return terms.map((value, i) => value * gains[i % 6]);
}

/**
 * Functionals p[i..] and q[j..] applied to Wendland's C6 function at d = (x, y), inside its support: the sum of w_k F_k,
 * with F_k = (1/r d/dr)^k phi. For each functional v = A d, s = d . v and m = b . d + trace A. The F_k are written out
 * because they share their powers of 1 - r, and this runs millions of times.
 */
function pairing(p: Float64Array, i: number, q: Float64Array, j: number, x: number, y: number): number {
  const r = Math.sqrt(x * x + y * y);
  const px = p[i + 3] * x + p[i + 4] * y;
  const py = p[i + 4] * x + p[i + 5] * y;
  const qx = q[j + 3] * x + q[j + 4] * y;
  const qy = q[j + 4] * x + q[j + 5] * y;
  const ps = px * x + py * y;
  const qs = qx * x + qy * y;
  const pm = p[i + 1] * x + p[i + 2] * y + p[i + 3] + p[i + 5];
  const qm = q[j + 1] * x + q[j + 2] * y + q[j + 3] + q[j + 5];
  const mixed = p[i + 1] * qx + p[i + 2] * qy + q[j + 1] * px + q[j + 2] * py;
  const contracted = p[i + 3] * q[j + 3] + 2 * p[i + 4] * q[j + 4] + p[i + 5] * q[j + 5];
  const w0 = p[i] * q[j];
  const w1 = p[i] * qm + q[j] * pm + p[i + 1] * q[j + 1] + p[i + 2] * q[j + 2];
  const w2 = p[i] * qs + q[j] * ps + pm * qm + 2 * (mixed + contracted);
  const w3 = pm * qs + qm * ps + 4 * (px * qx + py * qy);
  const w4 = ps * qs;
  const t = 1 - r;
  let total = w0 * (((32 * r + 25) * r + 8) * r + 1);
  total = t * total - 22 * w1 * ((16 * r + 7) * r + 1);
  total = t * total + 528 * w2 * (6 * r + 1);
  total = t * total - 22176 * w3;
  total = t * total + (r > 0 ? (110880 * w4) / r : 0);
  return t * t * t * t * total;
}

/** Gives a function that lists the centres within the support of a point, in `found`, and returns how many. */
function reach(centres: Float64Array, support: number, found: Int32Array): (x: number, y: number) => number {
  return (x, y) => {
    let count = 0;
    for (let j = 0; j < found.length; j++) {
      const dx = x - centres[2 * j];
      const dy = y - centres[2 * j + 1];
      if (dx * dx + dy * dy < support * support) found[count++] = j;
    }
    return count;
  };
}

/** Visits, for each test functional, its value on each trial function that reaches it. */
function forEachEntry(
  tests: Functionals,
  trials: Functionals,
  support: number,
  visit: (test: number, trial: number, value: number) => void,
): void {
  const [p, q] = [scaledTerms(tests, support, 1), scaledTerms(trials, support, -1)];
  const centres = trials.points;
  const found = new Int32Array(centres.length / 2);
  const find = reach(centres, support, found);
  for (let i = 0; 2 * i < tests.points.length; i++) {
    const [x, y] = [tests.points[2 * i], tests.points[2 * i + 1]];
    for (let k = 0, count = find(x, y); k < count; k++) {
      const j = found[k];
      visit(
        i,
        j,
        pairing(p, 6 * i, q, 6 * j, (x - centres[2 * j]) / support, (y - centres[2 * j + 1]) / support),
      );
    }
  }
}

/**
 * Entry (i, j) is test i applied to x, and trial j to y, of Wendland's phi(|x - y| / support). With the same functionals
 * on both sides it is symmetric and positive definite.
 */
export function pairingMatrix(tests: Functionals, trials: Functionals, support: number): SparseMatrix {
  const [rows, cols] = [tests.points.length / 2, trials.points.length / 2];
  const find = reach(trials.points, support, new Int32Array(cols));
  const starts = new Int32Array(rows + 1);
  for (let i = 0; i < rows; i++)
    starts[i + 1] = starts[i] + find(tests.points[2 * i], tests.points[2 * i + 1]);
  const [columns, values] = [new Int32Array(starts[rows]), new Float64Array(starts[rows])];
  let filled = 0;
  forEachEntry(tests, trials, support, (_, j, value) => {
    columns[filled] = j;
    values[filled++] = value;
  });
  return sparseMatrix({ rows, cols, starts, columns }, values);
}

/** The pairing matrix times the weights, without storing it. */
export function pairingApply(
  tests: Functionals,
  trials: Functionals,
  support: number,
  weights: Float64Array,
): Float64Array {
  const totals = new Float64Array(tests.points.length / 2);
  forEachEntry(tests, trials, support, (i, j, value) => (totals[i] += value * weights[j]));
  return totals;
}
