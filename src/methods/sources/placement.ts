import type { Domain } from '../../geometry/domain';
import { KdTree } from '../../geometry/kdTree';
import { boundaryNodes } from '../../geometry/nodes/boundaryNodes';
import type { BoundaryNode, NodeSet } from '../../geometry/nodes/nodeSet';
import { segmentCrossing } from '../../geometry/segments';
import type { Point } from '../../geometry/shapes';
import { mean } from '../../math/vector';

/** A way out of the material from a point of its boundary. */
export interface Ray {
  from: Point;
  direction: Point;
  /** How far it goes before another part of the boundary is nearer; infinite where the domain is convex. */
  room: number;
  spacing: number;
  entersHole: boolean;
}

/** The rays round a convex corner are at most this far apart. */
const FAN = Math.PI / 10;

/** The middle of the domain's bounds, and half their longer side: the origin and unit of every source's place. */
export function domainFrame({ bounds, size }: Domain): { centre: Point; radius: number } {
  return { centre: [(bounds.left + bounds.right) / 2, (bounds.bottom + bounds.top) / 2], radius: size / 2 };
}

/** Up to `count` of the points, each the farthest from those before it, so that any first few are evenly spread. */
export function spreadOut(points: Float64Array, count: number): Float64Array {
  const squares = new Float64Array(points.length / 2).fill(Infinity);
  const chosen = new Float64Array(2 * Math.min(count, squares.length));
  for (let k = 0, next = 0; k < chosen.length; k += 2) {
    const x = (chosen[k] = points[2 * next]);
    const y = (chosen[k + 1] = points[2 * next + 1]);
    for (let i = 0, farthest = -1; i < squares.length; i++) {
      const dx = points[2 * i] - x;
      const dy = points[2 * i + 1] - y;
      squares[i] = Math.min(squares[i], dx * dx + dy * dy);
      if (squares[i] <= farthest) continue;
      farthest = squares[i];
      next = i;
    }
  }
  return chosen;
}

/** For each of these nodes, the middle of it and its two nearest neighbours, if that is in the domain. */
export function gapsBeside(domain: Domain, nodes: NodeSet, chosen: Float64Array): Float64Array {
  const tree = new KdTree(nodes.points);
  const gaps: number[] = [];
  for (let i = 0; i < chosen.length; i += 2) {
    const count = tree.nearest(3, chosen[i], chosen[i + 1]);
    const near = [...tree.found.subarray(0, count)];
    const [x, y] = [0, 1].map((axis) => mean(near.map((j) => nodes.points[2 * j + axis])));
    if (domain.contains(x, y)) gaps.push(x, y);
  }
  return Float64Array.from(gaps);
}

/** About `count` points of the boundary, graded as the nodes are. */
export function resampledBoundary(
  domain: Domain,
  { boundary, points }: NodeSet,
  count: number,
): BoundaryNode[] {
  if (count === boundary.length) return boundary;
  const tree = new KdTree(points.slice(0, 2 * boundary.length));
  return boundaryNodes(domain, (x, y) => {
    tree.nearest(1, x, y);
    return (boundary[tree.found[0]].spacing * boundary.length) / count;
  });
}

/**
 * Up to `count` points a quarter of a spacing inside the boundary nodes. Without rows there, a sum with centres just
 * outside is free to break the equation between the boundary and the first interior nodes.
 */
export function justInside(domain: Domain, { boundary }: NodeSet, count: number): Float64Array {
  const points = boundary.flatMap(({ point: [x, y], sides: [{ normal }], spacing }) => {
    const inward: Point = [x - (spacing / 4) * normal[0], y - (spacing / 4) * normal[1]];
    return domain.contains(...inward) && !domain.walls.nearest(inward, spacing / 8) ? inward : [];
  });
  return spreadOut(Float64Array.from(points), Math.floor(count));
}

/** The normal; at a re-entrant corner the bisector, and at a convex one a fan from one normal to the other. */
function directionsAt({ sides }: BoundaryNode): Point[] {
  const [[x, y], [beforeX, beforeY]] = [sides[0].normal, sides[sides.length - 1].normal];
  const turn = Math.atan2(beforeX * y - beforeY * x, beforeX * x + beforeY * y);
  const count = Math.max(1, Math.round(turn / FAN));
  return Array.from({ length: count }, (_, k) => {
    const angle = Math.atan2(beforeY, beforeX) + (turn * (k + 0.5)) / count;
    return [Math.cos(angle), Math.sin(angle)];
  });
}

/** The radius of the widest disc that touches the boundary at a point and holds none of the others. */
function roomAlong(domain: Domain, boundary: BoundaryNode[], [x, y]: Point, [dx, dy]: Point): number {
  let room = Infinity;
  for (const { point } of boundary) {
    const [across, up] = [point[0] - x, point[1] - y];
    const ahead = across * dx + up * dy;
    if (ahead > 100 * domain.tolerance) room = Math.min(room, (across * across + up * up) / (2 * ahead));
  }
  // A gap narrower than the spacing shows only in the walls.
  const reach = 2 * domain.size;
  for (const wall of domain.walls.segments) {
    if (wall.normal[0] * dx + wall.normal[1] * dy >= 0) continue;
    const share = segmentCrossing(wall, x, y, x + reach * dx, y + reach * dy);
    if (share * reach > 100 * domain.tolerance) room = Math.min(room, (share * reach) / 2);
  }
  return room;
}

export function outwardRays(domain: Domain, boundary: BoundaryNode[]): Ray[] {
  const holes = domain.loops.map((_, loop) => isHole(domain, loop));
  return boundary.flatMap((node) =>
    directionsAt(node).map((direction) => ({
      from: node.point,
      direction,
      room: roomAlong(domain, boundary, node.point, direction),
      spacing: node.spacing,
      entersHole: holes[node.loop],
    })),
  );
}

/** The point this far along, or short of the middle of the hole or bay that the ray enters. */
export function alongRay({ from, direction, room }: Ray, distance: number): Point {
  const length = Math.min(distance, 0.85 * room);
  return [from[0] + length * direction[0], from[1] + length * direction[1]];
}

/** Twice the area inside a loop is positive round a piece of material, and negative round a hole. */
export function isHole(domain: Domain, loop: number): boolean {
  const { left } = domain.bounds;
  return (
    domain.loops[loop].reduce((area, { a, b }) => area + (a[0] + b[0] - 2 * left) * (b[1] - a[1]), 0) < 0
  );
}
