import { denseApply, denseMatrix, type DenseMatrix } from '../../math/dense/matrix';
import { linearSystem, type LinearSystem } from '../../math/linearSystem';
import { globalRows, interpolationSystem } from '../../methods/evolving/lines/globalSpace';
import { KERNELS } from '../../stencils/kernels';
import { monomials } from '../../stencils/monomials';
import type { Grid } from './grid';

/** From one number for each node to the coefficients of the multiquadrics and monomials. */
type Solver = (right: Float64Array) => Float64Array;

/** Every matrix here acts on coefficients, so that no inverse is ever formed. */
export interface Collocation {
  rowsAt: ReturnType<typeof globalRows>;
  /** Rows that integrate from the bottom wall up to each point. */
  integralsAt(points: Float64Array): DenseMatrix;
  value: DenseMatrix;
  dx: DenseMatrix;
  dy: DenseMatrix;
  fit: Solver;
  /** Given the Laplacian inside, the normal derivative on the walls, and the value at the centre. */
  solvePressure: Solver;
  /** Given the Laplacian inside, the value on the sides, and the y derivative on the top and bottom. */
  solveTemperature: Solver;
  /** Given the Laplacian inside and the value on the walls. */
  solveStream: Solver;
  divergence(u: Float64Array, v: Float64Array): Float64Array;
  condition: number;
}

/** A component of the outward normal at a wall node. At a corner the normal is diagonal. */
export function normalPart(own: number, other: number): number {
  return own / Math.hypot(own, other);
}

function solverOf({ factors }: LinearSystem): Solver {
  return (right) => {
    const padded = new Float64Array(factors.size);
    padded.set(right);
    return factors.solve(padded);
  };
}

export function collocation(grid: Grid, shape: number, degree: number): Collocation {
  const { points, count, boundaryCount, sideX, sideY, centre } = grid;
  const c = shape * grid.spacing;
  // The kernel is sqrt(r² + c²) / c, and with size 1 the monomials are plain powers of x and y.
  const kernel = { kernel: KERNELS.multiquadric, epsilon: 1 / c, degree };
  const rowsAt = globalRows({ dimension: 2, size: 1 }, grid, kernel);
  const [value, dx, dy, laplace] = ['', 'x', 'y', 'laplace'].map((operator) => rowsAt(operator, points));
  const { cols } = value;
  /** `entry` gets the node and the place in the matrices above. The last rows make the moments vanish. */
  const solver = (entry: (node: number, at: number) => number): Solver =>
    solverOf(
      linearSystem(
        denseMatrix(cols, cols, (i, j) =>
          i < count ? entry(i, i * cols + j) : j < count ? value.data[j * cols + i] : 0,
        ),
      ),
    );
  const interpolation = interpolationSystem(value);
  const fit = solverOf(interpolation);
  const powers = monomials(degree, 2);
  /** Of the kernel by y, with a² = x² + c². */
  const primitive = (a: number, y: number): number =>
    (y * Math.sqrt(a * a + y * y) + a * a * Math.asinh(y / a)) / (2 * c);
  return {
    rowsAt,
    integralsAt: (at) =>
      denseMatrix(at.length / 2, cols, (i, j) => {
        const [x, y] = [at[2 * i], at[2 * i + 1]];
        if (j >= count) {
          const [p, q] = powers[j - count];
          return (x ** p * y ** (q + 1)) / (q + 1);
        }
        const a = Math.sqrt((x - points[2 * j]) ** 2 + c * c);
        return primitive(a, y - points[2 * j + 1]) - primitive(a, -points[2 * j + 1]);
      }),
    value,
    dx,
    dy,
    fit,
    solvePressure: solver((i, at) =>
      i < boundaryCount
        ? normalPart(sideX[i], sideY[i]) * dx.data[at] + normalPart(sideY[i], sideX[i]) * dy.data[at]
        : (i === centre ? value : laplace).data[at],
    ),
    solveTemperature: solver((i, at) => (sideX[i] ? value : sideY[i] ? dy : laplace).data[at]),
    solveStream: solver((i, at) => (i < boundaryCount ? value : laplace).data[at]),
    divergence(u, v) {
      const vy = denseApply(dy, fit(v));
      return denseApply(dx, fit(u)).map((ux, i) => ux + vy[i]);
    },
    condition: interpolation.condition(),
  };
}
