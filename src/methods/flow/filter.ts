import type { Domain } from '../../geometry/domain';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { planarSites } from '../../geometry/nodes/sites';
import { planarRegion } from '../../geometry/region';
import { wiggleMatrix } from '../evolving/lines/wiggles';

/** Takes Rᵀ diag(strengths) R from two fields, at their inner nodes. A strength of 0.3 about removes a wiggle at once. */
export type Filter = (strengths: Float64Array, f: Float64Array, g: Float64Array) => void;

/** Hyperviscosity of a strength that varies from node to node, applied explicitly. */
export function wiggleFilter(domain: Domain, nodes: NodeSet): Filter {
  const { rows, starts, columns, values } = wiggleMatrix(planarRegion(domain), planarSites(nodes), 3, 18);
  const edge = nodes.boundary.length;
  const [fromF, fromG] = [0, 1].map(() => new Float64Array(rows));
  return (strengths, f, g) => {
    fromF.fill(0);
    fromG.fill(0);
    for (let row = edge; row < rows; row++) {
      if (!strengths[row]) continue;
      let a = 0;
      let b = 0;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        a += values[entry] * f[columns[entry]];
        b += values[entry] * g[columns[entry]];
      }
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        fromF[columns[entry]] += strengths[row] * a * values[entry];
        fromG[columns[entry]] += strengths[row] * b * values[entry];
      }
    }
    for (let node = edge; node < rows; node++) {
      f[node] -= fromF[node];
      g[node] -= fromG[node];
    }
  };
}
