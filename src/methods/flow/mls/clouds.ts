import type { Domain } from '../../../geometry/domain';
import { NeighbourSearch, type Cloud } from '../../../geometry/neighbours';
import { localSpacings } from '../../../geometry/nodes/localSpacing';
import type { NodeSet } from '../../../geometry/nodes/nodeSet';
import { UserError } from '../../../math/errors';
import { formatPoint } from '../../../math/format';
import { sparseFromRows, sparseMatrix, type SparseMatrix } from '../../../math/sparse/matrix';
import { leastSquaresScheme } from '../../../stencils/leastSquares';
import { monomials } from '../../../stencils/monomials';
import { operatorOrder, type Operator } from '../../../stencils/operators';
import { WEIGHT_FUNCTIONS } from '../../../stencils/weightFunctions';

export interface FitOptions {
  degree: number;
  /** The radius of a support, in spacings of the cloud that is fitted. */
  support: number;
}

/** Fits of one cloud about some centres: a row for each centre, all on one pattern. */
export type Fits = Record<'value' | 'dx' | 'dy' | 'laplace', SparseMatrix>;

/** Both fits are taken about every node. */
export interface Clouds {
  velocity: Fits;
  pressure: Fits;
  spacings: Float64Array;
  /** The nodes that also carry a pressure. */
  coarse: number[];
  coarsePoints: Float64Array;
}

/** In spacings. Between √2 and 2, it leaves every second row and column of a grid. */
const CLEARANCE = 1.6;
/** A support that does not determine its fit grows by a tenth at a time, up to this many times its radius. */
const MAX_GROWTH = 10;
const OPERATORS: Operator[] = ['', 'x', 'y', 'laplace'];

/** The points within a radius of a centre that no wall hides from it. */
function within(search: NeighbourSearch, centres: Cloud, centre: number, radius: number): number[] {
  for (let asked = 32; ; asked *= 2) {
    const count = search.find(asked, centres, centre);
    const { found, squares } = search.tree;
    const inside = Array.from(found.subarray(0, count)).filter((_, i) => squares[i] < radius * radius);
    if (inside.length < asked) return inside;
  }
}

/** Takes corners, then the other nodes in order, passing over those too near one already taken. */
function thin(search: NeighbourSearch, nodes: NodeSet, spacings: Float64Array): number[] {
  const isCovered = new Uint8Array(nodes.count);
  const corners = nodes.boundary.flatMap(({ sides }, node) => (sides.length > 1 ? node : []));
  const taken: number[] = [];
  for (const node of [...corners, ...spacings.keys()]) {
    if (isCovered[node]) continue;
    taken.push(node);
    for (const other of within(search, nodes, node, CLEARANCE * spacings[node])) isCovered[other] = 1;
  }
  return taken;
}

function fitCloud(search: NeighbourSearch, nodes: NodeSet, radii: Float64Array, degree: number): Fits {
  const solve = leastSquaresScheme({ degree, weight: WEIGHT_FUNCTIONS.cusp, isAnchored: false }).solver(
    OPERATORS,
  );
  const fewest = 1.3 * monomials(degree, 2).length;
  const { points } = search.cloud;
  const weights: number[][] = OPERATORS.map(() => []);
  const orders = OPERATORS.map(operatorOrder);
  const pattern = sparseFromRows(nodes.count, search.tree.count, (node, add) => {
    const centre = nodes.points.subarray(2 * node, 2 * node + 2);
    for (let radius = radii[node]; radius <= MAX_GROWTH * radii[node]; radius *= 1.1) {
      const members = within(search, nodes, node, radius);
      const n = members.length;
      const [offsets, local] = [3, OPERATORS.length].map((width) => new Float64Array(width * n));
      members.forEach((member, j) => {
        for (const axis of [0, 1])
          offsets[axis * n + j] = (points[2 * member + axis] - centre[axis]) / radius;
      });
      if (n < fewest || !solve(offsets, n, radius, local)) continue;
      members.forEach((member, j) => {
        add(member, 0);
        orders.forEach((order, k) => weights[k].push(local[j * orders.length + k] / radius ** order));
      });
      return;
    }
    throw new UserError(
      `Too few nodes lie across the domain near ${formatPoint(centre[0], centre[1])} for fits of degree ${degree}; use more nodes, a wider support or a lower degree.`,
      { point: [centre[0], centre[1]] },
    );
  });
  const [value, dx, dy, laplace] = weights.map((values) => sparseMatrix(pattern, Float64Array.from(values)));
  return { value, dx, dy, laplace };
}

/** Moving least squares for the velocity on all the nodes, and for the pressure on a subset twice as coarse. */
export function fitClouds(domain: Domain, nodes: NodeSet, { degree, support }: FitOptions): Clouds {
  const search = new NeighbourSearch(nodes, domain);
  const spacings = localSpacings(nodes, search);
  const coarse = thin(search, nodes, spacings);
  const [points, anchors] = [nodes.points, nodes.anchors].map((all) =>
    Float64Array.from(coarse.flatMap((node) => [all[2 * node], all[2 * node + 1]])),
  );
  const coarseSearch = new NeighbourSearch({ dimension: 2, points, anchors }, domain);
  const radii = (ratio: number): Float64Array => spacings.map((spacing) => ratio * support * spacing);
  return {
    velocity: fitCloud(search, nodes, radii(1), degree),
    pressure: fitCloud(coarseSearch, nodes, radii(2), degree),
    spacings,
    coarse,
    coarsePoints: points,
  };
}
