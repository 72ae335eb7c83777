import type { Domain, Wall } from '../../geometry/domain';
import { NeighbourSearch } from '../../geometry/neighbours';
import { localSpacings } from '../../geometry/nodes/localSpacing';
import type { BoundaryNode, NodeSet } from '../../geometry/nodes/nodeSet';
import { segmentCrossing } from '../../geometry/segments';
import type { Point } from '../../geometry/shapes';
import {
  sparseFromRows,
  sparseMatrix,
  type SparseMatrix,
  type SparsePattern,
} from '../../math/sparse/matrix';
import { pairedProducts, type PairedProducts } from '../../math/sparse/paired';
import type { Stages } from '../../solvers/stages';
import { KERNELS } from '../../stencils/kernels';
import { monomials } from '../../stencils/monomials';
import { rbfScheme } from '../../stencils/rbfFd';
import { computeStencils, stencilWeights } from '../../stencils/stencils';
import type { FlowBoundary } from './boundary';

/** Derivatives at every node, all on one pattern. */
export interface FlowOperators {
  dx: SparseMatrix;
  dy: SparseMatrix;
  laplace: SparseMatrix;
  search: NeighbourSearch;
  spacings: Float64Array;
}

/** Normals with a smaller dot product than this face each other across the fluid. */
const FACING = -0.5;

/** Whether the fluid wraps round this corner, rather than lying in it. */
export function isReflex({ sides: [leaving, arriving] }: BoundaryNode): boolean {
  return !!arriving && arriving.normal[0] * leaving.normal[1] < arriving.normal[1] * leaving.normal[0];
}

/**
 * Which nodes a stencil may hold. None reaches through the corner of an obstacle, or holds a corner that the fluid lies
 * in, where the data may jump. A boundary node's holds only what lies in front of it, and no other node of its wall,
 * without which rows for the normal derivative are unstable (Shahane and Vanka).
 */
function mayHold(
  domain: Domain,
  { boundary, points, anchors }: NodeSet,
  isCorner: Uint8Array,
  node: number,
  other: number,
): boolean {
  if (other === node) return true;
  const [own, theirs]: (BoundaryNode | undefined)[] = [boundary[node], boundary[other]];
  if (theirs && isCorner[other] && (own || !isReflex(theirs))) return false;
  if (own) {
    const along = ([nx, ny]: Point, [x, y]: Point): number => nx * x + ny * y;
    const offset: Point = [
      points[2 * other] - points[2 * node],
      points[2 * other + 1] - points[2 * node + 1],
    ];
    if (own.sides.every(({ normal }) => along(normal, offset) > 0)) return false;
    if (theirs && along(own.sides[0].normal, theirs.sides[0].normal) >= FACING) return false;
  }
  if (domain.isConvex) return true;
  const sight = [
    anchors[2 * node],
    anchors[2 * node + 1],
    anchors[2 * other],
    anchors[2 * other + 1],
  ] as const;
  const hides = (wall: Wall): boolean => wall.curve.chords === 1 && segmentCrossing(wall, ...sight) >= 0;
  return !domain.walls.near(...sight).some((index) => hides(domain.walls.segments[index]));
}

/** For each node, the nearest that it may hold: `size` of them inside, and `edgeSize` on the boundary. */
export function flowPattern(
  domain: Domain,
  search: NeighbourSearch,
  nodes: NodeSet,
  isCorner: Uint8Array,
  size: number,
  edgeSize = size,
): SparsePattern {
  return sparseFromRows(nodes.count, nodes.count, (node, add) => {
    const [wanted, asked] = node < nodes.boundary.length ? [edgeSize, 3 * edgeSize] : [size, size + 14];
    const count = search.find(asked, nodes, node);
    const { found, squares } = search.tree;
    let taken = 0;
    for (const i of Array.from({ length: count }, (_, k) => k).sort((a, b) => squares[a] - squares[b])) {
      if (!mayHold(domain, nodes, isCorner, node, found[i])) continue;
      add(found[i], 0);
      if (++taken === wanted) break;
    }
  });
}

/** r³ and the polynomials of a degree, on twice as many nodes as there are monomials. */
export function flowOperators(
  domain: Domain,
  nodes: NodeSet,
  { isCorner }: Pick<FlowBoundary, 'isCorner'>,
  degree: number,
  stages: Stages,
): FlowOperators {
  return stages.keep(`weights of degree ${degree}`, [nodes, isCorner.join('')], () => {
    const search = new NeighbourSearch(nodes, domain);
    const size = 2 * monomials(degree, 2).length;
    const scheme = rbfScheme({ kernel: KERNELS.phs3, degree, dimension: 2 });
    const operators = ['x', 'y', 'laplace'];
    const request = {
      search,
      centres: nodes,
      size,
      scheme,
      operators,
      mayLower: (node: number) => !!isCorner[node],
    };
    const stencils = computeStencils(request, flowPattern(domain, search, nodes, isCorner, size));
    const [dx, dy, laplace] = operators.map((name) =>
      sparseMatrix(stencils.pattern, stencilWeights(stencils, name)),
    );
    return { dx, dy, laplace, search, spacings: localSpacings(nodes, search) };
  });
}

const products = new WeakMap<SparseMatrix, PairedProducts>();

/** ∂f/∂x, ∂f/∂y, ∂g/∂x and ∂g/∂y, in one pass over the stencils. */
export function gradients(
  { dx, dy }: Pick<FlowOperators, 'dx' | 'dy'>,
  f: Float64Array,
  g: Float64Array,
  into: Float64Array[] = [0, 1, 2, 3].map(() => new Float64Array(dx.rows)),
): Float64Array[] {
  const apply = products.get(dx) ?? pairedProducts(dx, dy);
  products.set(dx, apply);
  apply(f, g, into);
  return into;
}

/** Adds `factor` times a row of a matrix to the row being built. */
export function addRow(
  { starts, columns, values }: SparseMatrix,
  row: number,
  factor: number,
  add: (column: number, value: number) => void,
): void {
  for (let entry = starts[row]; entry < starts[row + 1]; entry++) add(columns[entry], factor * values[entry]);
}

/** Adds the derivative along (nx, ny) at a node to the row being built. */
export function addSlopeRow(
  { dx, dy }: Pick<FlowOperators, 'dx' | 'dy'>,
  node: number,
  [nx, ny]: [number, number],
  add: (column: number, value: number) => void,
): void {
  for (let entry = dx.starts[node]; entry < dx.starts[node + 1]; entry++)
    add(dx.columns[entry], nx * dx.values[entry] + ny * dy.values[entry]);
}
