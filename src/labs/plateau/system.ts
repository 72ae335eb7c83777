import type { Domain } from '../../geometry/domain';
import { generateNodes } from '../../geometry/nodes/generate';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { ZERO } from '../../formula/expression';
import { sparseFromRows, type SparseMatrix } from '../../math/sparse/matrix';
import { tabulate } from '../../math/vector';
import { flowBoundary } from '../../methods/flow/boundary';
import { flowOperators } from '../../methods/flow/operators';
import type { EdgeMark } from '../../methods/flow/problem';
import { neumannMatrix } from '../../methods/flow/sweeps';
import { Stages } from '../../solvers/stages';
import type { Params } from './settings';

/** The all-Neumann Laplacian on the unit square. Its unknowns are numbered in the order of a sweep. */
export interface NeumannSystem {
  nodes: NodeSet;
  spacing: number;
  matrix: SparseMatrix;
  /** The unknown of each node. */
  unknowns: Int32Array;
  /** Interleaved x and y of the unknowns. */
  places: Float64Array;
  /** The outward normal, where an unknown's equation is a slope. */
  normalAt(unknown: number): [nx: number, ny: number] | undefined;
  /** Corners that no other equation holds, which count in neither residual nor error. */
  isLeftOut: Uint8Array;
}

const WALL: EdgeMark = {
  kind: 'wall',
  subject: { path: 'boundary', name: 'a wall' },
  velocity: [ZERO, ZERO],
};

/** The matrix of the flow lab's pressure in a closed box. */
function meshlessSystem(domain: Domain, count: number, degree: number): NeumannSystem {
  const nodes = generateNodes(domain, { count, layout: 'scattered', seed: 1 });
  const marks = domain.edges.map(() => WALL);
  const boundary = flowBoundary({ domain, marks, viscosity: 1, isUnsteady: false }, nodes);
  return {
    nodes,
    spacing: nodes.meanSpacing,
    matrix: neumannMatrix(flowOperators(domain, nodes, boundary, degree, new Stages()), boundary),
    unknowns: Int32Array.from({ length: nodes.count }, (_, node) => node),
    places: nodes.points,
    normalAt: (node) => (node < boundary.count ? [boundary.nx[node], boundary.ny[node]] : undefined),
    isLeftOut: boundary.isCorner,
  };
}

/** Five points inside and (3 p0 - 4 p1 + p2) / 2h on the walls, along x at the corners; numbered row by row. */
function gridSystem(domain: Domain, count: number): NeumannSystem {
  const side = Math.round(Math.sqrt(count));
  const [size, h] = [side * side, 1 / (side - 1)];
  const nodes = generateNodes(domain, { count: size, layout: 'grid', seed: 1 });
  const outward = (index: number): number => (index === 0 ? -1 : Number(index === side - 1));
  const normalAt: NeumannSystem['normalAt'] = (unknown) => {
    const [nx, ny] = [outward(unknown % side), outward(Math.floor(unknown / side))];
    return nx ? [nx, 0] : ny ? [0, ny] : undefined;
  };
  const matrix = sparseFromRows(size, size, (row, add) => {
    const normal = normalAt(row);
    if (normal)
      return [3, -4, 1].forEach((weight, k) =>
        add(row - k * (normal[0] + side * normal[1]), weight / (2 * h)),
      );
    for (const offset of [-side, -1, 0, 1, side]) add(row + offset, (offset ? 1 : -4) / h ** 2);
  });
  const line = (coordinate: number): number => Math.round(nodes.points[coordinate] / h);
  return {
    nodes,
    spacing: h,
    matrix,
    unknowns: Int32Array.from(
      { length: nodes.count },
      (_, node) => line(2 * node) + side * line(2 * node + 1),
    ),
    places: tabulate(2 * size, (i) => h * (i % 2 ? Math.floor(i / 2 / side) : (i / 2) % side)),
    normalAt,
    isLeftOut: new Uint8Array(0),
  };
}

export function neumannSystem(domain: Domain, { discretisation, nodes, degree }: Params): NeumannSystem {
  return discretisation === 'grid' ? gridSystem(domain, nodes) : meshlessSystem(domain, nodes, degree);
}

/** p = sin(wπx) sin(wπy) at the unknowns, and its Laplacian or normal slope as each equation asks. */
export function sineData(
  { matrix, places, normalAt }: NeumannSystem,
  wavenumber: number,
): { exact: Float64Array; right: Float64Array } {
  const k = wavenumber * Math.PI;
  const exact = tabulate(matrix.rows, (i) => Math.sin(k * places[2 * i]) * Math.sin(k * places[2 * i + 1]));
  const right = exact.map((value, i) => {
    const [normal, x, y] = [normalAt(i), k * places[2 * i], k * places[2 * i + 1]];
    if (!normal) return -2 * k * k * value;
    return k * (normal[0] * Math.cos(x) * Math.sin(y) + normal[1] * Math.sin(x) * Math.cos(y));
  });
  return { exact, right };
}
