import type { NodeSet, Side } from './nodeSet';

/** The nodes of a region of either dimension. On an interval they ascend in x, and y is 0. */
export interface Sites {
  count: number;
  /** Interleaved x and y. */
  points: Float64Array;
  meanSpacing: number;
  boundary: { node: number; sides: Side[] }[];
  /** The same nodes, where the region is planar. */
  plane?: NodeSet;
}

export function planarSites(plane: NodeSet): Sites {
  const { count, points, meanSpacing } = plane;
  const boundary = plane.boundary.map(({ sides }, node) => ({ node, sides }));
  return { count, points, meanSpacing, boundary, plane };
}

/** The x of each of some interleaved points. */
export function abscissas(points: Float64Array): Float64Array {
  return points.filter((_, i) => i % 2 === 0);
}

/** Points of the x axis, interleaved with zeros. */
export function onAxis(xs: ArrayLike<number>): Float64Array {
  return Float64Array.from({ length: 2 * xs.length }, (_, i) => (i % 2 ? 0 : xs[i / 2]));
}
