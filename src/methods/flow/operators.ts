import type { Domain } from '../../geometry/domain';
import { NeighbourSearch } from '../../geometry/neighbours';
import { localSpacings } from '../../geometry/nodes/localSpacing';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import {
  sparseFromRows,
  sparseMatrix,
  type SparseMatrix,
  type SparsePattern,
} from '../../math/sparse/matrix';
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

/**
 * No stencil but its own holds a corner, where the data may jump. A boundary node's holds no other boundary node,
 * without which rows for the normal derivative are unstable (Shahane and Vanka).
 */
function flowPattern(
  search: NeighbourSearch,
  nodes: NodeSet,
  isCorner: Uint8Array,
  size: number,
): SparsePattern {
  const edge = nodes.boundary.length;
  return sparseFromRows(nodes.count, nodes.count, (node, add) => {
    const isWanted = (other: number): boolean =>
      other === node || other >= edge || (node >= edge && !isCorner[other]);
    const count = search.find(node < edge ? 3 * size : size + 2, nodes, node);
    const { found, squares } = search.tree;
    const places = Array.from({ length: count }, (_, i) => i).filter((i) => isWanted(found[i]));
    for (const i of places.sort((a, b) => squares[a] - squares[b]).slice(0, size)) add(found[i], 0);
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
    const stencils = computeStencils(request, flowPattern(search, nodes, isCorner, size));
    const [dx, dy, laplace] = operators.map((name) =>
      sparseMatrix(stencils.pattern, stencilWeights(stencils, name)),
    );
    return { dx, dy, laplace, search, spacings: localSpacings(nodes, search) };
  });
}

/** ∂f/∂x, ∂f/∂y, ∂g/∂x and ∂g/∂y, in one pass over the stencils. */
export function gradients(
  { dx: { rows, starts, columns, values: alongX }, dy: { values: alongY } }: Pick<FlowOperators, 'dx' | 'dy'>,
  f: Float64Array,
  g: Float64Array,
  into: Float64Array[] = [0, 1, 2, 3].map(() => new Float64Array(rows)),
): Float64Array[] {
  const [fx, fy, gx, gy] = into;
  for (let i = 0; i < rows; i++) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++) {
      const first = f[columns[entry]];
      const second = g[columns[entry]];
      a += alongX[entry] * first;
      b += alongY[entry] * first;
      c += alongX[entry] * second;
      d += alongY[entry] * second;
    }
    fx[i] = a;
    fy[i] = b;
    gx[i] = c;
    gy[i] = d;
  }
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
