import type { Domain } from '../domain';
import { NeighbourSearch, type Cloud } from '../neighbours';
import { pointDistance, type Point } from '../shapes';
import type { NodeSet } from './nodeSet';

export interface GhostedCloud extends Cloud {
  anchors: Float64Array;
  /** The boundary node behind each ghost. Ghosts follow the nodes in `points`. */
  owners: number[];
}

/**
 * Adds a ghost one spacing outside each of the given boundary nodes, so that the equation and the condition can both
 * hold there. Where that would crowd another point, as in a notch, it comes half as far out or is left off.
 */
export function addGhosts(domain: Domain, nodes: NodeSet, wanted: readonly number[]): GhostedCloud {
  const ghosts: { owner: number; point: Point }[] = [];
  const search = wanted.length ? new NeighbourSearch(nodes, domain) : undefined;
  for (const owner of wanted) {
    const { point, anchor, spacing, sides } = nodes.boundary[owner];
    const outward = [0, 1].map((axis) => sides.reduce((total, { normal }) => total + normal[axis], 0));
    const length = Math.hypot(...outward);
    if (length < 0.1) continue;
    for (const offset of [spacing, spacing / 2]) {
      const ghost: Point = [
        point[0] + (offset * outward[0]) / length,
        point[1] + (offset * outward[1]) / length,
      ];
      const centre = { dimension: 2, points: Float64Array.from(ghost), anchors: Float64Array.from(anchor) };
      const crowdsNode = search?.find(1, centre, 0) && search.tree.squares[0] < (0.6 * offset) ** 2;
      const crowds = (other: { owner: number; point: Point }): boolean =>
        pointDistance(other.point, ghost) < 0.5 * offset &&
        !domain.parts(...anchor, ...nodes.boundary[other.owner].anchor);
      if (crowdsNode || ghosts.some(crowds)) continue;
      ghosts.push({ owner, point: ghost });
      break;
    }
  }
  const points = new Float64Array(2 * (nodes.count + ghosts.length));
  const anchors = new Float64Array(points.length);
  points.set(nodes.points);
  anchors.set(nodes.anchors);
  ghosts.forEach(({ owner, point }, i) => {
    points.set(point, 2 * (nodes.count + i));
    anchors.set(nodes.boundary[owner].anchor, 2 * (nodes.count + i));
  });
  return { dimension: 2, points, anchors, owners: ghosts.map(({ owner }) => owner) };
}
