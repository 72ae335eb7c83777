import { NeighbourSearch } from '../../geometry/neighbours';
import { scatterNodes } from '../../geometry/nodes/generate';
import { localSpacings } from '../../geometry/nodes/localSpacing';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { UserError } from '../../math/errors';
import { sparseFromRows, sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import { Stages } from '../../solvers/stages';
import { KERNELS } from '../../stencils/kernels';
import type { Operator } from '../../stencils/operators';
import { rbfScheme } from '../../stencils/rbfFd';
import { computeStencils, stencilWeights } from '../../stencils/stencils';
import type { Basis } from '../collocation/basis';
import { localBasis, localLayout, type LocalLayout } from '../collocation/localBasis';
import type { Task } from '../method';
import type { MultilevelSettings } from './settings';

/** One level's nodes. Unknown i and row i belong together, and those of ghosts come last. */
export interface LevelCloud {
  nodes: NodeSet;
  layout: LocalLayout;
  basis: Basis;
  /** Among the nodes alone. */
  search: NeighbourSearch;
  spacings: Float64Array;
}

/** A cloud with its transfers from and to the next finer one. */
export interface CoarseCloud extends LevelCloud {
  restriction: SparseMatrix;
  prolongation: SparseMatrix;
}

/** Coarse levels and transfers use r^3 with cubics on 20 nodes, whatever the finest level uses. */
const CUBIC = { scheme: rbfScheme({ kernel: KERNELS.phs3, degree: 3, dimension: 2, epsilon: 1 }), size: 20 };
/** Among scattered nodes the fourth neighbour is about 1.15 spacings away, so this doubles the spacing. */
const COARSENING = 1.75;
const FEWEST_INTERIOR = 12;

export function levelCloud({ problem, nodes }: Task, layout: LocalLayout, basis: Basis): LevelCloud {
  const search = new NeighbourSearch(nodes, problem.domain);
  return { nodes, layout, basis, search, spacings: localSpacings(nodes, search) };
}

/** Values at one level's nodes from those on another's cloud. */
function interpolation(search: NeighbourSearch, to: NodeSet): SparseMatrix {
  const stencils = computeStencils({ search, centres: to, ...CUBIC, operators: [''], mayLower: () => true });
  return sparseMatrix(stencils.pattern, stencilWeights(stencils, ''));
}

/** Each fine node shares its residual, times its area, among its three nearest coarse nodes by inverse distance. */
function averaging(fine: LevelCloud, coarse: LevelCloud): SparseMatrix {
  const shares = Array.from({ length: coarse.nodes.count }, (): [node: number, weight: number][] => []);
  for (let node = 0; node < fine.nodes.count; node++) {
    const spacing = fine.spacings[node];
    const count = coarse.search.find(3, fine.nodes, node);
    const { found, squares } = coarse.search.tree;
    const closeness = Array.from({ length: count }, (_, k) => 1 / (Math.sqrt(squares[k]) / spacing + 1e-6));
    const area = spacing ** 2 * (node < fine.nodes.boundary.length ? 0.5 : 1);
    const total = closeness.reduce((a, b) => a + b, 0);
    closeness.forEach((value, k) => shares[found[k]].push([node, (area * value) / total]));
  }
  return sparseFromRows(shares.length, fine.nodes.count, (row, add) => {
    const total = shares[row].reduce((sum, [, weight]) => sum + weight, 0);
    for (const [node, weight] of shares[row]) add(node, weight / total);
  });
}

/** A fresh cloud at twice the local spacing, unless the domain has no room for its stencils. */
export function coarserCloud(
  { problem }: Task,
  fine: LevelCloud,
  operators: Operator[],
  { ghosts, restriction }: Pick<MultilevelSettings, 'ghosts' | 'restriction'>,
): CoarseCloud | undefined {
  const { tree } = fine.search;
  const spacing = (x: number, y: number): number => {
    const count = tree.nearest(8, x, y);
    let total = 0;
    for (let k = 0; k < count; k++) total += fine.spacings[tree.found[k]];
    return (COARSENING * total) / count;
  };
  try {
    const nodes = scatterNodes(problem.domain, spacing, fine.nodes.count / 3, fine.nodes.count);
    if (nodes.count - nodes.boundary.length < FEWEST_INTERIOR || nodes.count > 0.75 * fine.nodes.count)
      return undefined;
    const task = { problem, nodes, stages: new Stages(), wantsGradient: false };
    const layout = localLayout(task, ghosts);
    const coarse = levelCloud(
      task,
      layout,
      localBasis(task, layout, { ...CUBIC, schemeKey: 'cubic', operators }),
    );
    return {
      ...coarse,
      restriction: restriction === 'average' ? averaging(fine, coarse) : interpolation(fine.search, nodes),
      prolongation: interpolation(layout.search, fine.nodes),
    };
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
