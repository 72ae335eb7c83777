import { pointAt } from '../../geometry/nearestPoint';
import { nodeSet, type NodeSet } from '../../geometry/nodes/nodeSet';
import { seededRandom } from '../../math/random';
import type { LocalBasis } from '../collocation/localBasis';

/** A node set in which some interior nodes appear twice. The copies come after all the original nodes. */
export interface Doubled {
  nodes: NodeSet;
  /** The node under each copy. */
  originals: number[];
}

/** Copies a share of the interior nodes, chosen at random. A larger share keeps the copies of a smaller one. */
export function withDuplicates(nodes: NodeSet, share: number): Doubled {
  const { boundary, count, points, meanSpacing } = nodes;
  const random = seededRandom(7);
  const originals: number[] = [];
  for (let node = boundary.length; node < count; node++) if (random() < share) originals.push(node);
  if (!originals.length) return { nodes, originals };
  const interior = [
    ...points.subarray(2 * boundary.length),
    ...originals.flatMap((node) => pointAt(points, node)),
  ];
  return { nodes: { ...nodeSet(boundary, interior, 1), meanSpacing }, originals };
}

/** A basis on the doubled set as one on the original nodes: a copy keeps its unknown, and its row joins its original's. */
export function foldDuplicates(basis: LocalBasis, { nodes, originals }: Doubled): LocalBasis {
  if (!originals.length) return basis;
  const count = nodes.count - originals.length;
  return {
    ...basis,
    rows: {
      ...basis.rows,
      nodes: basis.rows.nodes.map((node) => (node < count ? node : originals[node - count])),
    },
    atNodes: (operator, unknowns) => basis.atNodes(operator, unknowns).slice(0, count),
    marks: [...basis.marks, { label: 'Duplicated nodes', points: nodes.points.slice(2 * count) }],
  };
}
