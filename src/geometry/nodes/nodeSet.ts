import type { Cloud } from '../neighbours';
import type { Point } from '../shapes';

/** The wanted distance between nodes at a place. */
export type Spacing = (x: number, y: number) => number;

/** One edge at a boundary node: an index into the domain's `edges`, and the true normal that leaves the material. */
export interface Side {
  edgeIndex: number;
  normal: Point;
}

export interface BoundaryNode {
  point: Point;
  anchor: Point;
  spacing: number;
  loop: number;
  /** The edge it lies on; at a corner, the edge that starts there and then the one that ends there. */
  sides: Side[];
}

/** Boundary nodes come first, loop by loop with the material on their left, and interior nodes after them. */
export interface NodeSet extends Cloud {
  count: number;
  anchors: Float64Array;
  boundary: BoundaryNode[];
  /** The spacing of a uniform set with as many nodes. */
  meanSpacing: number;
  /** How the nodes differ from those asked for. */
  warnings?: string[];
}

export const MAX_NODES = 250_000;
export const MIN_NODES = 9;
export const MIN_LINE_NODES = 3;

/** `interior` holds interleaved coordinates. */
export function nodeSet(boundary: BoundaryNode[], interior: ArrayLike<number>, area: number): NodeSet {
  const count = boundary.length + interior.length / 2;
  const points = new Float64Array(2 * count);
  points.set(interior, 2 * boundary.length);
  const anchors = points.slice();
  boundary.forEach(({ point, anchor }, i) => {
    points.set(point, 2 * i);
    anchors.set(anchor, 2 * i);
  });
  return { dimension: 2, count, points, anchors, boundary, meanSpacing: Math.sqrt(area / count) };
}
