import { denseMatrix } from '../math/dense/matrix';
import { linearSystem } from '../math/linearSystem';
import { workspace } from '../math/simd/workspace';
import type { RadialKernel } from './kernels';
import { monomialDerivative, monomials } from './monomials';
import { operatorOrder, type Operator, type Powers } from './operators';
import { radialDerivative } from './radialDerivative';
import type { StencilSolver, WeightScheme } from './scheme';

export interface RbfOptions {
  kernel: RadialKernel;
  degree: number;
  dimension: number;
  /** In the domain's own units. */
  epsilon?: number;
}

/** On a stencil of radius 1, a smaller pivot means that the nodes lie on a curve of the polynomials' degree. */
const LEAST_PIVOT = 1e-7;

/** The order in which `fillPolyharmonicSides` takes an operator's coefficients. */
const FORM = ['', 'x', 'y', 'z', 'xx', 'yy', 'zz', 'xy', 'xz', 'yz'];

/** Each monomial as (an earlier monomial, the axis that multiplies it). */
function recipeFor(basis: Powers[]): number[] {
  return basis.flatMap((powers) => {
    const axis = Math.max(
      0,
      powers.findIndex((power) => power > 0),
    );
    const parent = basis.findIndex((other) =>
      other.every((power, i) => power === powers[i] - Number(i === axis)),
    );
    return [Math.max(0, parent), axis];
  });
}

function rbfSolver(
  { kernel, degree, dimension, epsilon = 1 }: RbfOptions,
  operators: readonly Operator[],
): StencilSolver {
  const basis = monomials(degree, dimension);
  const m = basis.length;
  const r = operators.length;
  const moments = basis.flatMap((powers) =>
    operators.map((operator) => monomialDerivative(powers, operator, dimension)(0, 0, 0)),
  );
  const forms = operators.flatMap((operator) =>
    FORM.map((axes) =>
      Number(
        operator === 'laplace' ? ['xx', 'yy', 'zz'].slice(0, dimension).includes(axes) : operator === axes,
      ),
    ),
  );
  const header = Float64Array.from([...recipeFor(basis), ...moments, ...forms]);
  const derivatives = operators.map((operator) => radialDerivative(kernel, operator, dimension));
  const orders = operators.map(operatorOrder);
  const simdPower = Math.max(...orders) <= 2 ? kernel.power : undefined;
  const phi = kernel.profile(0);
  const { base, kernels, reserve } = workspace();
  const xs = base + header.length;

  return (offsets, n, radius, weights) => {
    if (n < m) return false;
    const ld = n + r;
    const ys = xs + n;
    const zs = ys + n;
    const labels = zs + n;
    const table = labels + n;
    const system = table + m * ld;
    const heap = reserve(system + n * ld - base);
    heap.set(header, base);
    for (let i = 0; i < 3 * n; i++) heap[xs + i] = offsets[i];
    for (let i = 0; i < n; i++) heap[labels + i] = i;
    if (!(kernels.reduceConstraints(n, m, r, xs, base, base + 2 * m, table) > LEAST_PIVOT)) return false;

    const shape = kernel.hasShape ? epsilon * radius : 1;
    if (kernel.power) kernels.fillPolyharmonic(n, r, kernel.power, xs, system);
    else {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j <= i; j++) {
          const square =
            (heap[xs + i] - heap[xs + j]) ** 2 +
            (heap[ys + i] - heap[ys + j]) ** 2 +
            (heap[zs + i] - heap[zs + j]) ** 2;
          heap[system + i * ld + j] = heap[system + j * ld + i] = phi(shape * Math.sqrt(square));
        }
      }
    }
    if (simdPower) kernels.fillPolyharmonicSides(n, r, simdPower, xs, xs - forms.length, system);
    for (let k = 0; k < r && !simdPower; k++) {
      const derivative = derivatives[k];
      const gain = shape === 1 ? 1 : shape ** orders[k];
      for (let i = 0; i < n; i++) {
        heap[system + i * ld + n + k] =
          gain * derivative(-shape * heap[xs + i], -shape * heap[ys + i], -shape * heap[zs + i]);
      }
    }
    if (!kernels.solveReduced(n, m, r, table, system)) return false;
    let total = 0;
    for (let i = 0; i < n; i++) {
      const to = (heap[labels + i] | 0) * r;
      for (let k = 0; k < r; k++) total += weights[to + k] = heap[system + i * ld + n + k];
    }
    return Number.isFinite(total);
  };
}

/** RBF-FD: weights exact for the kernel's translates and for polynomials (Flyer et al., J. Comput. Phys., 2016). */
export function rbfScheme(options: RbfOptions): WeightScheme {
  return {
    degree: options.degree,
    solver: (operators) => rbfSolver(options, operators),
    lowered: () => rbfScheme({ ...options, degree: options.degree - 1 }),
  };
}

/** The condition number of the kernel's matrix on some points of the plane, given as interleaved coordinates. */
export function kernelCondition(kernel: RadialKernel, epsilon: number, points: Float64Array): number {
  const phi = kernel.profile(0);
  const entry = (i: number, j: number): number =>
    phi(epsilon * Math.hypot(points[2 * i] - points[2 * j], points[2 * i + 1] - points[2 * j + 1]));
  return linearSystem(denseMatrix(points.length / 2, points.length / 2, entry)).condition();
}

/** Twice the number of monomials and one more, which keeps stencils near boundaries stable (Bayona et al., 2017). */
export function usualStencilSize(degree: number, dimension: number): number {
  return 2 * monomials(Math.max(2, degree), dimension).length + 1;
}
