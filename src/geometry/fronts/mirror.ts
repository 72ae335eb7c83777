import type { Domain, Wall } from '../domain';
import { segmentCrossing, segmentDistance } from '../segments';
import { pointBetween, type Point } from '../shapes';

const MAX_BOUNCES = 4;

/** How far inside the wall's line a point lies. */
function depthFrom({ a, normal }: Wall, [x, y]: Point): number {
  return (a[0] - x) * normal[0] + (a[1] - y) * normal[1];
}

/** The mirror image in the wall's line, moved `further` outward. */
function reflected(wall: Wall, point: Point, further = 0): Point {
  const shift = 2 * depthFrom(wall, point) + further;
  return [point[0] + shift * wall.normal[0], point[1] + shift * wall.normal[1]];
}

/** Where a straight path from inside ends if it bounces off the walls; undefined if it is trapped in a corner. */
export function bounced(domain: Domain, start: Point, end: Point): Point | undefined {
  if (domain.isConvex && domain.contains(end[0], end[1])) return end;
  let [from, to] = [start, end];
  for (let bounce = 0; bounce <= MAX_BOUNCES; bounce++) {
    let hit: { wall: Wall; share: number } | undefined;
    for (const index of domain.walls.near(...from, ...to)) {
      const wall = domain.walls.segments[index];
      const share = depthFrom(wall, to) < 0 ? segmentCrossing(wall, ...from, ...to) : -1;
      if (share >= 0 && share < (hit?.share ?? Infinity)) hit = { wall, share };
    }
    if (!hit) return domain.contains(...to) ? to : undefined;
    [from, to] = [pointBetween(from, to, hit.share), reflected(hit.wall, to)];
  }
  return undefined;
}

export interface Reflection {
  images: readonly Point[];
  /** The point is beside a wall that gives it no image, as at a slit or a sharp inward corner. */
  isExposed: boolean;
}

const UNREFLECTED: Reflection = { images: [], isExposed: false };

/**
 * A point's images in the one or two walls within `reach`. A field with no flux through a straight wall has the same
 * value at each. Images are left out where those of another wall could come within `spacing` of them.
 */
export function reflection(domain: Domain, point: Point, reach: number, spacing: number): Reflection {
  const [x, y] = point;
  const indices = domain.walls.near(x - reach, y - reach, x + reach, y + reach);
  if (!indices.length) return UNREFLECTED;
  const near = indices
    .map((index) => domain.walls.segments[index])
    .map((wall) => ({ wall, distance: segmentDistance(wall, point) }))
    .filter(
      ({ wall, distance }) => distance < reach && depthFrom(wall, point) > 0.9 * distance - 0.05 * spacing,
    )
    .sort((a, b) => a.distance - b.distance);
  const alignment = ({ wall: { normal } }: { wall: Wall }): number =>
    normal[0] * near[0].wall.normal[0] + normal[1] * near[0].wall.normal[1];
  const facing = near.slice(0, 1).concat(near.find((other) => alignment(other) < 0.75) ?? []);
  let isExposed = false;
  const mirrors = facing.filter(({ wall, distance }) => {
    const beyond = reflected(wall, point, spacing);
    const hasRoom = !domain.contains(...beyond) && !domain.walls.nearest(beyond, 0.95 * (distance + spacing));
    if (!hasRoom && distance < 1.2 * spacing) isExposed = true;
    // A point on a wall is its own image.
    return hasRoom && distance > 0.2 * spacing;
  });
  const images = mirrors.map(({ wall }) => reflected(wall, point));
  // A square corner has a third image, across both walls.
  if (mirrors.length === 2 && Math.abs(alignment(mirrors[1])) < 0.05)
    images.push(reflected(mirrors[1].wall, images[0]));
  return { images, isExposed };
}
