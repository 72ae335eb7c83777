import { pointAt } from '../../geometry/nearestPoint';
import type { Domain } from '../../geometry/domain';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { pointDistance, type Point } from '../../geometry/shapes';
import { formatCount } from '../../math/format';
import type { LocalBasis } from '../collocation/localBasis';

/** One node's stencil, taken to show how all of them are made. */
export interface Specimen {
  node: number;
  centre: Point;
  /** Of the other nodes in the stencil, from the centre. */
  distances: number[];
  radius: number;
}

const MOST_TRIED = 60;

/** An interior node about as far from the boundary as any. */
export function deepNode({ walls, size }: Domain, { count, boundary, points }: NodeSet): number {
  const stride = Math.ceil((count - boundary.length) / MOST_TRIED);
  let [best, deepest] = [boundary.length, 0];
  for (let node = boundary.length; node < count; node += stride) {
    const depth = walls.nearest(pointAt(points, node), size)?.distance ?? size;
    if (depth > deepest) [best, deepest] = [node, depth];
  }
  return best;
}

export function specimenAt({ stencils: { pattern }, centres }: LocalBasis, node: number): Specimen {
  const centre = pointAt(centres, node);
  const distances = [...pattern.columns.subarray(pattern.starts[node], pattern.starts[node + 1])]
    .filter((other) => other !== node)
    .map((other) => pointDistance(centre, pointAt(centres, other)));
  return { node, centre, distances, radius: Math.max(...distances) };
}

/** The rim of a stencil, as a ring of points. */
export function supportRim({ centre: [x, y], radius }: Specimen): number[] {
  const angles = Array.from({ length: 72 }, (_, k) => (k * Math.PI) / 36);
  return angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
}

export function enlargedWarnings({ stencils: { enlarged } }: LocalBasis, size: number): string[] {
  return enlarged
    ? [
        `Stencils were enlarged at ${formatCount(enlarged)} nodes, where ${size - 1} neighbours could not determine the fit.`,
      ]
    : [];
}
