import { tabulate } from '../../math/vector';
import type { NeighbourSearch } from '../neighbours';
import type { NodeSet } from './nodeSet';

/** The spacing that each node was placed with, as far as the nodes tell: inside, the distance to the fourth neighbour. */
export function localSpacings(nodes: NodeSet, search: NeighbourSearch): Float64Array {
  return tabulate(nodes.count, (node) => {
    if (node < nodes.boundary.length) return nodes.boundary[node].spacing;
    const found = search.find(5, nodes, node);
    return found > 1 ? Math.sqrt(search.tree.squares[found - 1]) : nodes.meanSpacing;
  });
}
