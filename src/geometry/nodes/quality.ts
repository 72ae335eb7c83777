import type { Domain } from '../domain';
import { pointDistance } from '../shapes';
import { boundaryLinks } from '../triangulate';
import type { NodeSet } from './nodeSet';

export interface NodeQuality {
  /** Half the least distance between two nodes. */
  separation: number;
  /** The farthest that any point of the domain lies from a node. */
  fillDistance: number;
}

/** Both are read off the Delaunay triangles: the shortest side, and the largest empty circle centred in the domain. */
export function nodeQuality(domain: Domain, nodes: NodeSet, triangles: Uint32Array): NodeQuality {
  const { points, boundary } = nodes;
  let shortest = Infinity;
  let widest = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [x, y] = [points[2 * triangles[i]], points[2 * triangles[i] + 1]];
    const [ax, ay] = [points[2 * triangles[i + 1]] - x, points[2 * triangles[i + 1] + 1] - y];
    const [bx, by] = [points[2 * triangles[i + 2]] - x, points[2 * triangles[i + 2] + 1] - y];
    const [first, second] = [ax * ax + ay * ay, bx * bx + by * by];
    shortest = Math.min(shortest, first, second, (ax - bx) ** 2 + (ay - by) ** 2);
    const twiceArea = 2 * (ax * by - ay * bx);
    const [cx, cy] = [(by * first - ay * second) / twiceArea, (ax * second - bx * first) / twiceArea];
    if (cx * cx + cy * cy > widest && domain.contains(x + cx, y + cy)) widest = cx * cx + cy * cy;
  }
  const gaps = boundaryLinks(nodes).map(([from, to]) =>
    pointDistance(boundary[from].point, boundary[to].point),
  );
  return {
    separation: gaps.reduce((least, gap) => Math.min(least, gap || least), Math.sqrt(shortest)) / 2,
    fillDistance: gaps.reduce((most, gap) => Math.max(most, gap / 2), Math.sqrt(widest)),
  };
}
