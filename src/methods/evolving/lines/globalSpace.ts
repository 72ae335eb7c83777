import type { Sites } from '../../../geometry/nodes/sites';
import type { Region } from '../../../geometry/region';
import { denseMatrix, type DenseMatrix } from '../../../math/dense/matrix';
import { linearSystem, type LinearSystem } from '../../../math/linearSystem';
import { sparseFromRows, type SparseMatrix } from '../../../math/sparse/matrix';
import { extent } from '../../../math/vector';
import type { RadialKernel } from '../../../stencils/kernels';
import { monomialDerivative, monomials } from '../../../stencils/monomials';
import { operatorOrder, type Operator } from '../../../stencils/operators';
import { radialDerivative } from '../../../stencils/radialDerivative';
import { ghostMarks, type Space } from './space';

export interface GlobalKernel {
  kernel: RadialKernel;
  epsilon: number;
  /** Of the added polynomial; -1 for none. A periodic interval admits only the constant. */
  degree: number;
}

/** An operator applied to the kernel, at an offset from its centre. */
type Entry = (dx: number, dy: number) => number;

/** On a periodic interval the distance is the chord of a circle of the same length, which keeps the kernel smooth. */
function chordalEntry(kernel: RadialKernel, shape: number, length: number, operator: Operator): Entry {
  const [f0, f1, f2] = [0, 1, 2].map((order) => kernel.profile(order));
  const radius = length / (2 * Math.PI);
  return (dx) => {
    const r = 2 * shape * radius * Math.abs(Math.sin(dx / (2 * radius)));
    // The first two derivatives of r^2 / 2 by x.
    const [slope, bend] = [shape ** 2 * radius * Math.sin(dx / radius), shape ** 2 * Math.cos(dx / radius)];
    const order = operatorOrder(operator);
    return order === 0 ? f0(r) : order === 1 ? slope * f1(r) : bend * f1(r) + slope ** 2 * f2(r);
  };
}

/** The rows that apply an operator to each kernel and each monomial, at interleaved points. */
export function globalRows(
  region: { dimension: 1 | 2; size: number; isPeriodic?: boolean },
  { points: centres, count }: Pick<Sites, 'points' | 'count'>,
  { kernel, epsilon, degree }: GlobalKernel,
): (operator: Operator, at: Float64Array) => DenseMatrix {
  const { dimension, size } = region;
  const isPeriodic = dimension === 1 && region.isPeriodic;
  const powers = monomials(isPeriodic ? Math.min(degree, 0) : degree, dimension);
  const [left, bottom] = [0, 1].map((axis) => extent(centres, axis, 2)[0]);
  const shape = kernel.hasShape ? epsilon : 1 / size;
  return (operator, at) => {
    const order = operatorOrder(operator);
    const radial = radialDerivative(kernel, operator, dimension);
    const entry: Entry = isPeriodic
      ? chordalEntry(kernel, shape, size, operator)
      : (dx, dy) => shape ** order * radial(shape * dx, shape * dy, 0);
    const polynomial = powers.map((power) => monomialDerivative(power, operator, dimension));
    return denseMatrix(at.length / 2, count + powers.length, (i, j) =>
      j < count
        ? entry(at[2 * i] - centres[2 * j], at[2 * i + 1] - centres[2 * j + 1])
        : polynomial[j - count]((at[2 * i] - left) / size, (at[2 * i + 1] - bottom) / size, 0) /
          size ** order,
    );
  };
}

/** The symmetric interpolation matrix [Φ P; Pᵀ 0], factored, from its first rows [Φ P]. */
export function interpolationSystem({ rows, cols, data }: DenseMatrix): LinearSystem {
  return linearSystem(
    denseMatrix(cols, cols, (i, j) => (i < rows ? data[i * cols + j] : j < rows ? data[j * cols + i] : 0)),
  );
}

/** Turns rows that act on coefficients into rows that act on the `count` nodal values: G A⁻¹, by one solve a row. */
export function nodalRows(
  { factors }: LinearSystem,
  { rows, cols, data }: DenseMatrix,
  count: number,
): SparseMatrix {
  return sparseFromRows(rows, count, (row, add) => {
    const weights = factors.solve(data.subarray(row * cols, (row + 1) * cols));
    for (let j = 0; j < count; j++) add(j, weights[j]);
  });
}

/** Says which kernels an operator leaves out at a site; the polynomial always counts. */
export type Clipping = (operator: Operator, site: number, centre: number) => boolean;

/** Derivatives of the one interpolant through all the sites, and any ghosts. */
export function globalSpace(
  region: Region,
  sites: Sites,
  operators: Operator[],
  options: GlobalKernel & { ghosted?: Pick<Space, 'points' | 'ghostOwners'> },
  isClipped?: Clipping,
): Space {
  const { points, ghostOwners } = options.ghosted ?? { points: sites.points, ghostOwners: [] };
  const count = points.length / 2;
  const rowsAt = globalRows(region, { points, count }, options);
  const system = interpolationSystem(rowsAt('', points));
  const derivative = (operator: Operator): SparseMatrix => {
    const rows = rowsAt(operator, sites.points);
    for (let i = 0; isClipped && i < sites.count; i++)
      for (let j = 0; j < count; j++) if (isClipped(operator, i, j)) rows.data[i * rows.cols + j] = 0;
    return nodalRows(system, rows, count);
  };
  return {
    points,
    ghostOwners,
    marks: ghostMarks(points, sites),
    derivatives: new Map(operators.map((operator) => [operator, derivative(operator)])),
    interpolation: (at) => nodalRows(system, rowsAt('', at.points), count),
    metrics: { condition: system.condition(), ...(options.kernel.hasShape && { epsilon: options.epsilon }) },
  };
}
