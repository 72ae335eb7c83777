import type { Domain } from '../../../geometry/domain';
import { NeighbourSearch } from '../../../geometry/neighbours';
import { localSpacings } from '../../../geometry/nodes/localSpacing';
import type { NodeSet } from '../../../geometry/nodes/nodeSet';
import { UserError } from '../../../math/errors';
import { formatPoint } from '../../../math/format';
import { sparseMatrix, type SparseMatrix } from '../../../math/sparse/matrix';
import { leastSquaresScheme } from '../../../stencils/leastSquares';
import { computeStencils, stencilWeights } from '../../../stencils/stencils';
import { WEIGHT_FUNCTIONS } from '../../../stencils/weightFunctions';
import type { FlowBoundary } from '../boundary';
import { flowPattern, type FlowOperators } from '../operators';

const weight = WEIGHT_FUNCTIONS['inverse-square'];

/** Nodes in a stencil of degree 1 to 4: inside, about those within 1.8, 2.3, 2.7 and 3.3 spacings. */
const INNER_SIZES = [12, 19, 26, 39];
const EDGE_SIZES = [6, 10, 15, 24];
const EXTRAPOLATION_SIZE = 18;

/** Generalised finite differences of one order: slopes of that degree, and a Laplacian of one more. */
export function electricOperators(
  domain: Domain,
  nodes: NodeSet,
  { count: edge, isCorner }: FlowBoundary,
  order: number,
): FlowOperators {
  const search = new NeighbourSearch(nodes, domain);
  const matrices = (degree: number, operators: string[]): SparseMatrix[] => {
    const size = INNER_SIZES[degree - 1];
    const pattern = flowPattern(domain, search, nodes, isCorner, size, EDGE_SIZES[degree - 1]);
    const scheme = leastSquaresScheme({ degree, weight, isAnchored: true });
    // The Laplacian of a boundary node is never used.
    const mayLower = (node: number): boolean => !!isCorner[node] || (node < edge && degree > order);
    const stencils = computeStencils({ search, centres: nodes, size, scheme, operators, mayLower }, pattern);
    return operators.map((name) => sparseMatrix(stencils.pattern, stencilWeights(stencils, name)));
  };
  try {
    const [dx, dy] = matrices(order, ['x', 'y']);
    const [laplace] = matrices(order + 1, ['laplace']);
    return { dx, dy, laplace, search, spacings: localSpacings(nodes, search) };
  } catch (error) {
    const point = error instanceof UserError && error.where.point;
    if (!point) throw error;
    throw new UserError(
      `Too few nodes lie across the domain near ${formatPoint(...point)} for order ${order}; use more nodes.`,
      { point },
    );
  }
}

/** From values at the inner nodes to values at the boundary nodes, by moving least squares. */
export function extrapolation(domain: Domain, { points, anchors, boundary }: NodeSet): SparseMatrix {
  const split = 2 * boundary.length;
  const stencils = computeStencils({
    search: new NeighbourSearch({ dimension: 2, points: points.subarray(split) }, domain),
    centres: { dimension: 2, points: points.subarray(0, split), anchors },
    size: EXTRAPOLATION_SIZE,
    scheme: leastSquaresScheme({ degree: 2, weight, isAnchored: false }),
    operators: [''],
    mayLower: () => true,
  });
  return sparseMatrix(stencils.pattern, stencilWeights(stencils, ''));
}

/** The reformulation holds for smooth fields, which a corner that points into the domain does not allow. */
export function cornerWarnings({ boundary }: NodeSet, { isCorner }: FlowBoundary): string[] {
  const corner = boundary.find(({ sides }, node) => {
    const [[ax, ay], [bx, by]] = [sides[sides.length - 1].normal, sides[0].normal];
    return isCorner[node] && ax * by - ay * bx < 0;
  });
  return corner
    ? [
        `The corner at ${formatPoint(...corner.point)} points into the domain, where electric conditions may converge to a wrong field; round it off.`,
      ]
    : [];
}
