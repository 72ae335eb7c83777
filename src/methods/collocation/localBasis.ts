import { NeighbourSearch } from '../../geometry/neighbours';
import { addGhosts, type GhostedCloud } from '../../geometry/nodes/ghosts';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { matrixRow } from '../../math/matrix';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../math/sparse/matrix';
import type { Operator } from '../../stencils/operators';
import type { WeightScheme } from '../../stencils/scheme';
import {
  applyStencils,
  computeStencils,
  findNeighbours,
  stencilWeights,
  type Stencils,
} from '../../stencils/stencils';
import type { Task } from '../method';
import { isDirichlet } from '../problem';
import type { Basis } from './basis';
import { conditionAt, plainRows, type Rows } from './rows';

/** The nodes with their ghosts, and which equation each unknown answers to. */
export interface LocalLayout {
  cloud: GhostedCloud;
  search: NeighbourSearch;
  rows: Rows;
  /** 1 for a node whose value is prescribed. */
  isFixed: Uint8Array;
}

/** The boundary nodes whose value is not prescribed. */
export function looseNodes({ problem, nodes }: Task): number[] {
  return nodes.boundary.flatMap((node, i) => (isDirichlet(conditionAt(problem, node)) ? [] : [i]));
}

/** A node with a ghost holds the PDE, and the ghost's row holds the condition, which leans on it most. */
export function rowsWithGhosts(nodes: NodeSet, owners: readonly number[]): Rows {
  const plain = plainRows(nodes);
  const total = nodes.count + owners.length;
  const rows = { nodes: new Int32Array(total), isCondition: new Uint8Array(total).fill(1) };
  rows.nodes.set(plain.nodes);
  rows.nodes.set(owners, nodes.count);
  rows.isCondition.set(plain.isCondition);
  for (const owner of owners) rows.isCondition[owner] = 0;
  return rows;
}

export function localLayout(task: Task, withGhosts: boolean): LocalLayout {
  const { problem, nodes, stages } = task;
  const loose = looseNodes(task);
  return stages.keep('tree', [nodes, Int32Array.from(loose), withGhosts], () => {
    const cloud = addGhosts(problem.domain, nodes, withGhosts ? loose : []);
    const rows = rowsWithGhosts(nodes, cloud.owners);
    const isFixed = new Uint8Array(nodes.count).fill(1, 0, nodes.boundary.length);
    for (const node of loose) isFixed[node] = 0;
    return { cloud, search: new NeighbourSearch(cloud, problem.domain), rows, isFixed };
  });
}

/** A ghost's row repeats the stencil of its node. */
function patternWithGhosts(
  { starts, columns }: SparsePattern,
  { nodes }: Rows,
): Pick<SparsePattern, 'starts' | 'columns'> {
  const longer = new Int32Array(nodes.length + 1);
  nodes.forEach((node, row) => (longer[row + 1] = longer[row] + starts[node + 1] - starts[node]));
  const repeated = new Int32Array(longer[nodes.length]);
  repeated.set(columns);
  for (let row = starts.length - 1; row < nodes.length; row++)
    repeated.copyWithin(longer[row], starts[nodes[row]], starts[nodes[row] + 1]);
  return { starts: longer, columns: repeated };
}

/** Where the stencils have no weights for u itself, it is the node's own unknown. */
function assemble(rows: Rows, stencils: Stencils, coefficients: Map<Operator, Float64Array>): SparseMatrix {
  const { pattern } = stencils;
  const size = rows.nodes.length;
  // Without ghosts the stencils' pattern serves as it is, with zeros beside each fixed node.
  const { starts, columns } = size === pattern.rows ? pattern : patternWithGhosts(pattern, rows);
  const values = new Float64Array(columns.length);
  const own = stencils.weights.has('') ? undefined : coefficients.get('');
  for (let row = 0; own && row < size; row++) {
    if (own[row] !== 0) values[columns.indexOf(rows.nodes[row], starts[row])] = own[row];
  }
  for (const [operator, factors] of coefficients) {
    if (operator === '' && own) continue;
    const weights = stencilWeights(stencils, operator);
    for (let row = 0; row < size; row++) {
      const factor = factors[row];
      if (factor === 0) continue;
      const shift = pattern.starts[rows.nodes[row]] - starts[row];
      for (let entry = starts[row]; entry < starts[row + 1]; entry++)
        values[entry] += factor * weights[entry + shift];
    }
  }
  return sparseMatrix({ rows: size, cols: size, starts, columns }, values);
}

export interface LocalOptions {
  scheme: WeightScheme;
  /** Differs whenever the scheme does. */
  schemeKey: string;
  size: number;
  operators: Iterable<Operator>;
}

export interface LocalBasis extends Basis {
  stencils: Stencils;
}

/** The part of a basis that follows from one row of weights for each node, however they were found. */
export function stencilBasis(
  rows: Rows,
  stencils: Stencils,
): Pick<LocalBasis, 'stencils' | 'rows' | 'unknown' | 'matrix' | 'valueRow' | 'atNodes'> {
  const { pattern, weights } = stencils;
  const smoothing = weights.get('');
  return {
    stencils,
    rows,
    unknown: smoothing ? 'c' : 'u',
    matrix: (coefficients) => assemble(rows, stencils, coefficients),
    valueRow: (node) =>
      smoothing
        ? matrixRow(sparseMatrix(pattern, smoothing), node)
        : { columns: Int32Array.of(node), values: Float64Array.of(1) },
    atNodes: (operator, unknowns) =>
      operator || smoothing ? applyStencils(stencils, operator, unknowns) : unknowns.slice(0, pattern.rows),
  };
}

function basisOn(
  nodes: NodeSet,
  { cloud, search, rows }: LocalLayout,
  { scheme, size }: LocalOptions,
  stencils: Stencils,
): LocalBasis {
  return {
    ...stencilBasis(rows, stencils),
    centres: cloud.points,
    sample: (centres, unknowns) =>
      applyStencils(
        computeStencils({ search, centres, size, scheme, operators: [''], mayLower: () => true }),
        '',
        unknowns,
      ),
    marks: cloud.owners.length ? [{ label: 'Ghost nodes', points: cloud.points.slice(2 * nodes.count) }] : [],
  };
}

/** The unknowns are values at nodes and ghosts, and derivatives come from stencils of any weight scheme. */
export function localBasis(
  { nodes, stages, wantsGradient }: Task,
  layout: LocalLayout,
  options: LocalOptions,
): LocalBasis {
  const { scheme, size } = options;
  const { search, isFixed } = layout;
  const operators = [...new Set([...(wantsGradient ? ['x', 'y'] : []), ...options.operators])]
    .filter(Boolean)
    .sort();
  if (scheme.isSmoothing) operators.push('');
  const neighbours = stages.keep('neighbours', [layout, size], () => findNeighbours(search, nodes, size));
  return stages.keep('weights', [neighbours, options.schemeKey, operators.join()], () => {
    const request = {
      search,
      centres: nodes,
      size,
      scheme,
      operators,
      mayLower: (node: number) => isFixed[node] === 1,
    };
    return basisOn(nodes, layout, options, computeStencils(request, neighbours));
  });
}
