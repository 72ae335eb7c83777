import type { Domain } from '../../geometry/domain';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { seededRandom } from '../../math/random';
import { alongRay, domainFrame, outwardRays, resampledBoundary, spreadOut } from './placement';

export type Layout = 'nodes' | 'inside' | 'outside';

export interface LayoutOptions {
  count: number;
  dilation: number;
  /** The share of the outside centres that follow the boundary. */
  near: number;
  seed: number;
}

/** The outer curve of Liu and Ku (Mathematics, 2022), in radii of the domain. It is farthest at angle 0. */
const outerRadius = (angle: number): number =>
  2 * Math.cbrt(Math.cos(10 * angle) + Math.sqrt(2 - Math.sin(10 * angle) ** 2));

export function outerCurve(domain: Domain, dilation: number): Float64Array {
  const { centre, radius } = domainFrame(domain);
  return Float64Array.from({ length: 1200 }, (_, i) => {
    const angle = (Math.PI * (i >> 1)) / 300;
    return (
      centre[i % 2] + dilation * radius * outerRadius(angle) * (i % 2 ? Math.sin(angle) : Math.cos(angle))
    );
  });
}

/** Draws until so many points are found, or gives up with fewer. */
function drawPoints(count: number, draw: () => Point | undefined): number[] {
  const points: number[] = [];
  for (let attempt = 0; points.length < 2 * count && attempt < 2000 * count; attempt++)
    points.push(...(draw() ?? []));
  return points;
}

function insideCentres(domain: Domain, { count, seed }: LayoutOptions): number[] {
  const random = seededRandom(seed);
  const { left, bottom, right, top } = domain.bounds;
  return drawPoints(count, () => {
    const point: Point = [left + (right - left) * random(), bottom + (top - bottom) * random()];
    return domain.contains(...point) ? point : undefined;
  });
}

/** Uniform in area out to the outer curve, except for those along the normals, which also fill the holes. */
function outsideCentres(
  domain: Domain,
  nodes: NodeSet,
  { count, dilation, near, seed }: LayoutOptions,
): number[] {
  const random = seededRandom(seed);
  const { centre, radius } = domainFrame(domain);
  // These kernels are singular at their centres, which must not be felt between two boundary nodes alone.
  const isClear = (point: Point, margin: number): boolean =>
    !domain.contains(...point) && !domain.walls.nearest(point, margin);
  const spacing = domain.perimeter / nodes.boundary.length;

  // More of them than boundary nodes would ripple between those nodes.
  const wanted = Math.min(Math.round(near * count), nodes.boundary.length);
  const rays = wanted ? outwardRays(domain, resampledBoundary(domain, nodes, wanted)) : [];
  const hugging = Array.from({ length: wanted }, (_, k) => {
    const ray = rays[Math.floor((k * rays.length) / wanted)];
    const farthest = Math.min(radius / 2, 0.85 * ray.room);
    const point = alongRay(ray, farthest * (0.35 + 0.65 * random()));
    return isClear(point, 0.1 * farthest) ? point : [];
  }).flat();
  const scattered = drawPoints(count - hugging.length / 2, () => {
    const [angle, reach] = [2 * Math.PI * random(), outerRadius(0) * Math.sqrt(random())];
    const length = dilation * radius * reach;
    const point: Point = [centre[0] + length * Math.cos(angle), centre[1] + length * Math.sin(angle)];
    return reach < outerRadius(angle) && isClear(point, Math.min(spacing, radius / 10)) ? point : undefined;
  });
  return [...hugging, ...scattered];
}

export function layCentres(
  domain: Domain,
  nodes: NodeSet,
  layout: Layout,
  options: LayoutOptions,
): Float64Array {
  if (layout === 'nodes') return spreadOut(nodes.points, options.count);
  const centres =
    layout === 'inside' ? insideCentres(domain, options) : outsideCentres(domain, nodes, options);
  if (!centres.length)
    throw new UserError(`There is no room for centres ${layout} this domain.`, { path: 'method.layout' });
  return Float64Array.from(centres);
}
