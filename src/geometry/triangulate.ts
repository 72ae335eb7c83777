import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { seededRandom } from '../math/random';
import type { Domain } from './domain';
import type { BoundaryNode } from './nodes/nodeSet';

/** Boundary nodes come first, loop by loop with the material on their left. */
interface BoundedNodes {
  points: Float64Array;
  boundary: readonly Pick<BoundaryNode, 'loop'>[];
}

/** Each boundary node with the next one round its loop. */
export function boundaryLinks({ boundary }: Pick<BoundedNodes, 'boundary'>): [from: number, to: number][] {
  let first = 0;
  return boundary.map(({ loop }, i) => {
    if (boundary[first].loop !== loop) first = i;
    return [i, boundary[i + 1]?.loop === loop ? i + 1 : first];
  });
}

const nextHalf = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1);

/** Marks the triangles that can be reached from the material side of the links without crossing one. */
function floodInside(
  { triangles, halfedges }: Delaunator<Float64Array>,
  links: [number, number][],
  count: number,
): Uint8Array | undefined {
  const following = new Int32Array(count).fill(-1);
  for (const [from, to] of links) following[from] = to;
  // Delaunator's triangles run clockwise, so one inside walks its link backwards.
  const isInnerSide = (half: number): boolean => following[triangles[nextHalf(half)]] === triangles[half];
  const inside = new Uint8Array(triangles.length / 3);
  const queue: number[] = [];
  for (let half = 0; half < triangles.length; half++) if (isInnerSide(half)) queue.push(Math.floor(half / 3));
  for (let triangle = queue.pop(); triangle !== undefined; triangle = queue.pop()) {
    if (inside[triangle]) continue;
    inside[triangle] = 1;
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (isInnerSide(half)) continue;
      if (halfedges[half] < 0 || isInnerSide(halfedges[half])) return undefined;
      queue.push(Math.floor(halfedges[half] / 3));
    }
  }
  return inside;
}

/**
 * Anticlockwise triangles on the nodes that leave holes and slits empty, three indices each. Where a feature is finer
 * than the spacing and the boundary links tangle, each triangle is judged by its centre instead.
 */
export function triangulate(
  domain: Pick<Domain, 'bounds' | 'size' | 'contains'>,
  nodes: BoundedNodes,
): Uint32Array {
  const { left, bottom } = domain.bounds;
  const { points } = nodes;
  // A tiny shake parts collinear and cocircular points, which the constraint step cannot take.
  const shake = seededRandom(1);
  const unit = points.map((value, i) => (value - (i % 2 ? bottom : left)) / domain.size + 1e-11 * shake());
  const delaunay = new Delaunator(unit);
  const links = boundaryLinks(nodes);
  let inside: Uint8Array | undefined;
  try {
    new Constrainautor(
      delaunay,
      links.filter(([from, to]) => from !== to),
    );
    inside = floodInside(delaunay, links, points.length / 2);
  } catch {
    inside = undefined;
  }
  const { triangles } = delaunay;
  const kept = new Uint32Array(triangles.length);
  let count = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [2 * triangles[i], 2 * triangles[i + 2], 2 * triangles[i + 1]];
    const area =
      (unit[b] - unit[a]) * (unit[c + 1] - unit[a + 1]) - (unit[c] - unit[a]) * (unit[b + 1] - unit[a + 1]);
    const isInside = inside
      ? inside[i / 3]
      : area > 1e-10 &&
        domain.contains(
          (points[a] + points[b] + points[c]) / 3,
          (points[a + 1] + points[b + 1] + points[c + 1]) / 3,
        );
    if (!isInside) continue;
    kept[count++] = a / 2;
    kept[count++] = b / 2;
    kept[count++] = c / 2;
  }
  return kept.slice(0, count);
}
