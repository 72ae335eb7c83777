import { inner, minus, point3At, tangents, type Point3 } from '../../geometry/space';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { sparseFromRows, sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import { GHOST_PATTERNS, ghostSampleScheme } from '../../stencils/ghostSamples';
import { KERNELS } from '../../stencils/kernels';
import { leastSquaresScheme } from '../../stencils/leastSquares';
import { monomials } from '../../stencils/monomials';
import type { WeightScheme } from '../../stencils/scheme';
import { WEIGHT_FUNCTIONS } from '../../stencils/weightFunctions';
import type { SurfaceCloud } from './clouds';
import type { Params } from './settings';

const USUAL = {
  ring: { neighbours: 20, shape: 1 },
  disc: { neighbours: 60, shape: 0.1 },
  none: { neighbours: 20, shape: 1 },
};
/** The cosine between two normals below which a neighbour lies round a bend, or on another sheet, and is left out. */
const LEAST_FACING = 0.1;
const SAMPLING = { degree: 3, size: 30 };

interface TangentStencil {
  nodes: number[];
  /** As a `StencilSolver` takes them. */
  offsets: Float64Array;
  radius: number;
  axes: [Point3, Point3];
}

/** The nearest points, projected onto the tangent plane at a centre. */
function tangentStencil(cloud: SurfaceCloud, centre: Point3, normal: Point3, size: number): TangentStencil {
  const { tree, points, normals } = cloud;
  const found = tree.nearest(size, ...centre);
  const nodes = [...tree.found.subarray(0, found)].filter(
    (node) => inner(point3At(normals, node), normal) > LEAST_FACING,
  );
  const axes = tangents(normal);
  const offsets = new Float64Array(2 * nodes.length);
  let radius = 0;
  nodes.forEach((node, j) => {
    const offset = minus(point3At(points, node), centre);
    const x = (offsets[j] = inner(offset, axes[0]));
    const y = (offsets[nodes.length + j] = inner(offset, axes[1]));
    radius = Math.max(radius, Math.sqrt(x * x + y * y));
  });
  for (let i = 0; i < offsets.length; i++) offsets[i] /= radius;
  return { nodes, offsets, radius, axes };
}

function refuseStencil(centre: Point3): never {
  throw new UserError(`The surface bends too sharply near ${formatPoint(...centre)} for so few points.`, {
    path: 'params.points',
  });
}

function schemeOf({ pattern, degree, shape }: Params): WeightScheme {
  if (pattern === 'none')
    return leastSquaresScheme({ degree, weight: WEIGHT_FUNCTIONS.uniform, isAnchored: false });
  return ghostSampleScheme({
    pattern: GHOST_PATTERNS[pattern],
    kernel: KERNELS.gaussian,
    shape: shape === 'auto' ? USUAL[pattern].shape : shape,
    degree,
  });
}

export interface SurfaceOperators {
  laplacian: SparseMatrix;
  /** (1, 1, 1) . grad_S, on the same pattern. */
  slant: SparseMatrix;
  neighbours: number;
  /** How many stencils lost neighbours that face away. */
  clipped: number;
}

/**
 * Over its tangent plane a surface has the metric of the plane at the centre, to first order. So the planar Laplacian
 * of the projected stencil is the Laplace-Beltrami operator there.
 */
export function surfaceOperators(cloud: SurfaceCloud, params: Params): SurfaceOperators {
  const neighbours = params.neighbours === 'auto' ? USUAL[params.pattern].neighbours : params.neighbours;
  const terms = monomials(params.degree, 2).length;
  if (neighbours < terms) {
    throw new UserError(`A polynomial of degree ${params.degree} needs at least ${terms} neighbours.`, {
      path: 'params.neighbours',
    });
  }
  const scheme = schemeOf(params);
  const solve = scheme.solver(['laplace', 'x', 'y']);
  const weights = new Float64Array(3 * (neighbours + 1));
  const slants: number[] = [];
  let clipped = 0;
  const laplacian = sparseFromRows(cloud.count, cloud.count, (row, add) => {
    const centre = point3At(cloud.points, row);
    const { nodes, offsets, radius, axes } = tangentStencil(
      cloud,
      centre,
      point3At(cloud.normals, row),
      neighbours + 1,
    );
    const own = scheme.isAnchored ? nodes.indexOf(row) : -1;
    if (nodes.length <= terms || !solve(offsets, nodes.length, radius, weights, own)) refuseStencil(centre);
    if (nodes.length <= neighbours) clipped++;
    const [first, second] = axes.map((axis) => inner(axis, [1, 1, 1]) / radius);
    nodes.forEach((node, j) => {
      add(node, weights[3 * j] / radius ** 2);
      slants.push(first * weights[3 * j + 1] + second * weights[3 * j + 2]);
    });
  });
  return { laplacian, slant: sparseMatrix(laplacian, Float64Array.from(slants)), neighbours, clipped };
}

/** From values on the cloud to values at other points of the surface, by a polynomial fit in each tangent plane. */
export function tangentSampling(
  cloud: SurfaceCloud,
  points: Float64Array,
  normals: Float64Array,
): SparseMatrix {
  const solvers = [SAMPLING.degree, 1].map((degree) =>
    leastSquaresScheme({ degree, weight: WEIGHT_FUNCTIONS.spline, isAnchored: false }).solver(['']),
  );
  const weights = new Float64Array(SAMPLING.size);
  return sparseFromRows(points.length / 3, cloud.count, (row, add) => {
    const centre = point3At(points, row);
    const { nodes, offsets, radius } = tangentStencil(cloud, centre, point3At(normals, row), SAMPLING.size);
    if (!solvers.some((solve) => solve(offsets, nodes.length, radius, weights))) refuseStencil(centre);
    nodes.forEach((node, j) => add(node, weights[j]));
  });
}

/** A matrix of the same pattern, with `diagonal(row)` added to each row's own entry. */
export function withDiagonal(matrix: SparseMatrix, diagonal: (row: number) => number): SparseMatrix {
  const values = matrix.values.slice();
  for (let row = 0; row < matrix.rows; row++)
    values[matrix.columns.indexOf(row, matrix.starts[row])] += diagonal(row);
  return sparseMatrix(matrix, values);
}
