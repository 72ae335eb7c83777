import { denseMatrix } from '../math/dense/matrix';
import { pivotedQr } from '../math/dense/qr';
import { monomialDerivative, monomials } from './monomials';
import type { Operator } from './operators';
import type { StencilSolver, WeightScheme } from './scheme';
import type { WeightFunction } from './weightFunctions';

export interface LeastSquaresOptions {
  degree: number;
  weight: WeightFunction;
  /** Whether the fit passes through the centre's value. */
  isAnchored: boolean;
}

/** On a stencil of radius 1, a smaller pivot means that the weighted nodes lie on a curve of the fit's degree. */
export const LEAST_PIVOT = 1e-8;

/** Writes scale times each planar monomial of degree `lowest` (0 or 1) to `degree`, in the order of `monomials`. */
export function writeMonomials(
  target: Float64Array,
  start: number,
  [lowest, degree]: [lowest: number, degree: number],
  x: number,
  y: number,
  scale = 1,
): void {
  if (lowest === 0) target[start] = scale;
  if (degree < 1) return;
  let at = start + 1 - lowest;
  target[at++] = scale * x;
  target[at++] = scale * y;
  for (let total = 2; total <= degree; total++) {
    for (let k = 0; k < total; k++, at++) target[at] = x * target[at - total];
    target[at] = y * target[at - total - 1];
    at++;
  }
}

/** An operator applied at the origin to each planar monomial. */
export function monomialMoments(degree: number, operator: Operator): Float64Array {
  return Float64Array.from(monomials(degree, 2), (powers) =>
    monomialDerivative(powers, operator, 2)(0, 0, 0),
  );
}

/** Weights that act on u_j - u_own become weights on u_j when the centre takes minus their sum, plus its own part. */
export function closeAtCentre(
  weights: Float64Array,
  n: number,
  own: number,
  operators: readonly Operator[],
): void {
  const r = operators.length;
  for (let k = 0; k < r; k++) {
    let total = 0;
    for (let j = 0; j < n; j++) if (j !== own) total += weights[j * r + k];
    weights[own * r + k] = Number(operators[k] === '') - total;
  }
}

function leastSquaresSolver(
  { degree, weight }: LeastSquaresOptions,
  operators: readonly Operator[],
): StencilSolver {
  const moments = operators.map((operator) => monomialMoments(degree, operator));
  const terms = monomials(degree, 2).length;
  return (offsets, n, _radius, weights, own = -1) => {
    // A fit through the centre has no constant to find.
    const lowest = own < 0 ? 0 : 1;
    const degrees: [number, number] = [lowest, degree];
    const matrix = denseMatrix(n, terms - lowest);
    const roots = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      const [x, y] = [offsets[j], offsets[n + j]];
      roots[j] = Math.sqrt(weight.at(Math.min(1, Math.sqrt(x * x + y * y))));
      writeMonomials(matrix.data, j * matrix.cols, degrees, x, y, roots[j]);
    }
    const qr = pivotedQr(matrix, LEAST_PIVOT);
    if (qr.rank < matrix.cols) return false;
    // With A = W^(1/2) P, the weights W P (P^T W P)^-1 b are W^(1/2) times the shortest y with A^T y = b.
    let total = 0;
    for (let k = 0; k < operators.length; k++) {
      const shortest = qr.solveTransposed(moments[k].subarray(lowest));
      for (let j = 0; j < n; j++) total += weights[j * operators.length + k] = roots[j] * shortest[j];
    }
    if (own >= 0) closeAtCentre(weights, n, own, operators);
    return Number.isFinite(total);
  };
}

/**
 * Derivatives of a polynomial fitted in the plane by weighted least squares, whose support ends at the farthest node.
 * Anchored, they are generalised finite differences; otherwise the diffuse derivatives of moving least squares.
 */
export function leastSquaresScheme(options: LeastSquaresOptions): WeightScheme {
  return {
    degree: options.degree,
    isAnchored: options.isAnchored,
    isSmoothing: !options.isAnchored,
    hasNoEpsilon: true,
    solver: (operators) => leastSquaresSolver(options, operators),
    lowered: () => leastSquaresScheme({ ...options, degree: options.degree - 1 }),
  };
}
