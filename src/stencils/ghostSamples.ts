import { denseMatrix } from '../math/dense/matrix';
import { pivotedQr } from '../math/dense/qr';
import type { Point } from '../geometry/shapes';
import type { RadialKernel } from './kernels';
import {
  LEAST_PIVOT,
  closeAtCentre,
  leastSquaresScheme,
  monomialMoments,
  writeMonomials,
} from './leastSquares';
import { monomials } from './monomials';
import { operatorOrder, type Operator } from './operators';
import { radialDerivative } from './radialDerivative';
import type { StencilSolver, WeightScheme } from './scheme';
import { WEIGHT_FUNCTIONS } from './weightFunctions';

export interface GhostPattern {
  /** In units of the length R. */
  points: Point[];
  /** R, from the distances of the centre's neighbours. */
  length(mean: number, farthest: number): number;
}

const STEPS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

export const GHOST_PATTERNS = {
  disc: {
    points: STEPS.flatMap((i) =>
      STEPS.flatMap((j): Point[] => (i * i + j * j <= 16 ? [[i / 4, j / 4]] : [])),
    ),
    length: (_mean, farthest) => farthest / 2,
  },
  ring: {
    points: Array.from({ length: 8 }, (_, m): Point => [
      Math.cos((m * Math.PI) / 4),
      Math.sin((m * Math.PI) / 4),
    ]),
    length: (mean) => mean,
  },
} satisfies Record<string, GhostPattern>;

export interface GhostSampleOptions {
  pattern: GhostPattern;
  kernel: RadialKernel;
  /** The kernel's argument is sqrt(shape) r / R. */
  shape: number;
  degree: number;
}

/** Flat kernels on the disc are dependent to working precision; directions weaker than this are left out. */
const CUTOFF = 1e-13;

function ghostSolver(
  { pattern, kernel, shape, degree }: GhostSampleOptions,
  operators: readonly Operator[],
): StencilSolver {
  const ghosts = pattern.points;
  const d = ghosts.length;
  const l = monomials(degree, 2).length - 1;
  const degrees: [number, number] = [1, degree];
  const epsilon = Math.sqrt(shape);
  const phi = kernel.profile(0);
  const [ghostX, ghostY] = [0, 1].map((axis) => Float64Array.from(ghosts, (ghost) => ghost[axis]));
  const atCentre = Float64Array.from(ghosts, ([x, y]) => phi(epsilon * Math.sqrt(x * x + y * y)));
  const onGhosts = new Float64Array(d * l);
  ghosts.forEach(([x, y], m) => writeMonomials(onGhosts, m * l, degrees, x, y));
  const orders = operators.map(operatorOrder);
  const sides = operators.map((operator, k) => {
    // Every function of the fit vanishes at the centre.
    if (operator === '') return new Float64Array(d + l);
    const derivative = radialDerivative(kernel, operator, 2);
    return Float64Array.of(
      ...ghosts.map(([x, y]) => epsilon ** orders[k] * derivative(-epsilon * x, -epsilon * y, 0)),
      ...monomialMoments(degree, operator).subarray(1),
    );
  });
  // Between the nodes there is no value to pass through, and a polynomial of the same reach interpolates instead.
  const between = leastSquaresScheme({
    degree: degree + 2,
    weight: WEIGHT_FUNCTIONS.spline,
    isAnchored: false,
  }).solver(operators);

  return (offsets, n, radius, weights, own = -1) => {
    if (own < 0) return between(offsets, n, radius, weights);
    let distances = 0;
    for (let j = 0; j < n; j++) distances += Math.sqrt(offsets[j] ** 2 + offsets[n + j] ** 2);
    const inverse = 1 / pattern.length(distances / (n - 1), 1);

    // M = [Psi P; Pg^T 0], with Psi(j, m) = phi(z_j - g_m) - phi(g_m). The centre's own row is zero.
    const matrix = denseMatrix(n + l, d + l);
    const polynomials = denseMatrix(n, l);
    const { data, cols } = matrix;
    for (let j = 0; j < n; j++) {
      const [x, y] = [inverse * offsets[j], inverse * offsets[n + j]];
      for (let m = 0; m < d; m++) {
        const dx = x - ghostX[m];
        const dy = y - ghostY[m];
        data[j * cols + m] = phi(epsilon * Math.sqrt(dx * dx + dy * dy)) - atCentre[m];
      }
      writeMonomials(data, j * cols + d, degrees, x, y);
      writeMonomials(polynomials.data, j * l, degrees, x, y);
    }
    if (pivotedQr(polynomials, LEAST_PIVOT).rank < l) return false;
    for (let p = 0; p < l; p++) for (let m = 0; m < d; m++) data[(n + p) * cols + m] = onGhosts[m * l + p];

    // The weights are the shortest solution of M^T w = b. Pivoted QR reveals the rank at half the cost of an SVD.
    const qr = pivotedQr(matrix, CUTOFF);
    let total = 0;
    for (let k = 0; k < operators.length; k++) {
      const shortest = qr.solveTransposed(sides[k]);
      const gain = inverse ** orders[k];
      for (let j = 0; j < n; j++) total += weights[j * operators.length + k] = gain * shortest[j];
    }
    closeAtCentre(weights, n, own, operators);
    return Number.isFinite(total);
  };
}

/**
 * Constrained least squares with ghost sample points (Ying, Chu and Leung): the kernels sit on a fixed pattern about
 * the centre instead of on the nodes, so nodes that crowd or coincide only repeat rows of a least-squares problem.
 */
export function ghostSampleScheme(options: GhostSampleOptions): WeightScheme {
  return {
    degree: options.degree,
    isAnchored: true,
    hasNoEpsilon: true,
    solver: (operators) => ghostSolver(options, operators),
    lowered: () => ghostSampleScheme({ ...options, degree: options.degree - 1 }),
  };
}
