import { cylinderFunctions } from '../../math/cylinderFunctions';
import { denseLu } from '../../math/dense/lu';
import {
  denseApply,
  denseMatrix,
  denseProduct,
  denseTranspose,
  type DenseMatrix,
} from '../../math/dense/matrix';
import { pivotedQr } from '../../math/dense/qr';
import { tabulate } from '../../math/vector';
import type { WeightScheme } from '../../stencils/scheme';

export interface RingOptions {
  /** k in laplace(u) + k^2 u = 0. */
  wavenumber: number;
  arcs: number;
  /** The ring's radius over the stencil's. */
  ring: number;
  /** Gauss points on each arc. */
  gauss: number;
  fit: 'qr' | 'normal';
}

/** A fundamental solution as a function of r^2, and its derivative by r on the ring. */
interface RingKernel {
  at(square: number): number;
  slope: number;
}

/** Gauss-Legendre points and weights on [-1, 1], by Newton's method on the Legendre polynomial. */
export function gaussRule(count: number): { at: number; weight: number }[] {
  return Array.from({ length: count }, (_, i) => {
    let at = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [lower, value] = [1, at];
      for (let n = 2; n <= count; n++)
        [lower, value] = [value, ((2 * n - 1) * at * value - (n - 1) * lower) / n];
      slope = (count * (at * value - lower)) / (at * at - 1);
      at -= value / slope;
    }
    return { at, weight: 2 / ((1 - at * at) * slope * slope) };
  });
}

/** The quadrature points of a unit ring, arc by arc. The weights of an arc add up to 1. */
export function ringPoints(arcs: number, gauss: number): Record<'x' | 'y' | 'weights', Float64Array> {
  const rule = gaussRule(gauss);
  const angles = tabulate(
    arcs * gauss,
    (q) => (2 * Math.PI * (Math.floor(q / gauss) + (1 + rule[q % gauss].at) / 2)) / arcs,
  );
  return {
    x: angles.map(Math.cos),
    y: angles.map(Math.sin),
    weights: angles.map((_, q) => rule[q % gauss].weight / 2),
  };
}

/** ln(r / R) - 1: plain ln r vanishes on a ring of radius 1, which then cannot make a constant. */
function laplaceKernel(ring: number): RingKernel {
  const shift = Math.log(ring) + 1;
  return { at: (square) => 0.5 * Math.log(square) - shift, slope: 1 / ring };
}

/**
 * cos(p) Y0(kr) + sin(p) J0(kr). The ring makes the angular mode n in proportion to cos(p) Y_n(kR) + sin(p) J_n(kR), so
 * p is chosen to keep these far from zero. That does in real numbers what the Hankel function does in complex ones.
 */
function helmholtzKernel(k: number, ring: number): RingKernel {
  const scratch = new Float64Array(4);
  const [j0, y0, j1, y1] = cylinderFunctions(k * ring, scratch);
  const [j, y] = [
    [j0, j1],
    [y0, y1],
  ];
  for (let n = 1; n < k * ring; n++)
    for (const values of [j, y]) values.push(((2 * n) / (k * ring)) * values[n] - values[n - 1]);
  const phases = Math.max(8, 2 * j.length);
  let [cos, sin, best] = [1, 0, -1];
  for (let i = 0; i < phases; i++) {
    const [c, s] = [Math.cos((Math.PI * i) / phases), Math.sin((Math.PI * i) / phases)];
    const weakest = Math.min(...j.map((_, n) => (c * y[n] + s * j[n]) ** 2 / (y[n] ** 2 + j[n] ** 2)));
    if (weakest > best) [cos, sin, best] = [c, s, weakest];
  }
  return {
    at(square) {
      cylinderFunctions(k * Math.sqrt(square), scratch);
      return cos * scratch[1] + sin * scratch[0];
    },
    slope: -k * (cos * y1 + sin * j1),
  };
}

/** Gives the shortest y with A^T y = c, unless the columns are so dependent that not even a cubic is determined. */
function transposedSolver(
  matrix: DenseMatrix,
  fit: RingOptions['fit'],
): ((c: Float64Array) => Float64Array) | undefined {
  if (fit === 'normal') {
    const { solve } = denseLu(
      denseProduct(denseTranspose(matrix), matrix),
      new Float64Array(matrix.cols).fill(1),
    );
    return (c) => denseApply(matrix, solve(c));
  }
  const { rank, solveTransposed } = pivotedQr(matrix, 1e-15);
  return rank < Math.min(7, matrix.cols) ? undefined : solveTransposed;
}

/**
 * Turns the weights F that predict a node's value into a Laplacian. Its row says F u - u_0 = 0, in any scale; the scale
 * that is right for r^2 makes it laplace(u) + k^2 u, so that it is assembled like any other operator.
 */
function toLaplacian(weights: Float64Array, squares: Float64Array, k: number): void {
  const centre = squares.indexOf(0);
  weights[centre] -= 1;
  const moment = weights.reduce((total, weight, j) => total + (weight * squares[j]) / 4, 0) || 1;
  for (let j = 0; j < weights.length; j++) weights[j] /= moment;
  weights[centre] -= k * k;
}

/**
 * Fits the stencil's values by uniform densities on the arcs of a ring round it, by weighted least squares (Yue, Jiang,
 * Xue and Yang, Mathematics, 2022). It knows the value, the first derivatives and the Laplacian.
 */
export function ringScheme(options: RingOptions): WeightScheme {
  const { wavenumber, arcs, ring, gauss, fit } = options;
  const quadrature = ringPoints(arcs, gauss);
  const overArcs = (factors?: Float64Array): Float64Array => {
    const totals = new Float64Array(arcs);
    quadrature.weights.forEach(
      (weight, q) => (totals[Math.floor(q / gauss)] += weight * (factors?.[q] ?? 1)),
    );
    return totals;
  };
  const moments: Record<string, Float64Array> = {
    '': overArcs(),
    laplace: overArcs(),
    x: overArcs(quadrature.x),
    y: overArcs(quadrature.y),
  };

  function arcIntegrals(kernel: RingKernel, offsets: Float64Array, roots: Float64Array): DenseMatrix {
    const n = roots.length;
    const matrix = denseMatrix(n, arcs);
    const { x, y, weights } = quadrature;
    for (let j = 0; j < n; j++) {
      for (let arc = 0, q = 0; arc < arcs && roots[j] > 0; arc++) {
        let total = 0;
        for (const end = q + gauss; q < end; q++) {
          const dx = offsets[j] - ring * x[q];
          const dy = offsets[n + j] - ring * y[q];
          total += weights[q] * kernel.at(dx * dx + dy * dy);
        }
        matrix.data[j * arcs + arc] = roots[j] * total;
      }
    }
    return matrix;
  }

  return {
    // Of the harmonic polynomials that the arcs stand for.
    degree: Math.floor((arcs - 1) / 2),
    lowered: () => ringScheme({ ...options, arcs: Math.max(1, arcs - 2) }),
    solver(operators) {
      const unknown = operators.find((operator) => !(operator in moments));
      if (unknown) throw new Error(`A ring has no weights for "${unknown}".`);
      return (offsets, n, radius, weights) => {
        // The farthest node has no weight, and the centre must be predicted by the rest.
        if (n < arcs + 2) return false;
        const k = wavenumber * radius;
        const kernel = k > 0 ? helmholtzKernel(k, ring) : laplaceKernel(ring);
        const squares = tabulate(n, (j) => offsets[j] ** 2 + offsets[n + j] ** 2);
        // The root of the quartic spline 1 - 6 s^2 + 8 s^3 - 3 s^4 = (1 - s)^3 (1 + 3 s).
        const roots = squares.map((square) => {
          const s = Math.min(1, Math.sqrt(square));
          return (1 - s) * Math.sqrt((1 - s) * (1 + 3 * s));
        });
        const solve = transposedSolver(arcIntegrals(kernel, offsets, roots), fit);
        if (!solve) return false;
        return operators.every((operator, column) => {
          const factor = operator.length === 1 ? -kernel.slope : kernel.at(ring * ring);
          const found = solve(moments[operator]).map((value, j) => factor * value * roots[j]);
          if (operator === 'laplace') toLaplacian(found, squares, k);
          for (let j = 0; j < n; j++) weights[j * operators.length + column] = found[j];
          return found.every(Number.isFinite);
        });
      };
    },
  };
}
