import type { Point } from './shapes';

/** The index of the nearest of some interleaved points, by one pass: for a single question, quicker than a tree. */
export function nearestPoint(points: ArrayLike<number>, [x, y]: Point): number {
  let [nearest, least] = [0, Infinity];
  for (let i = 0; 2 * i < points.length; i++) {
    const square = (points[2 * i] - x) ** 2 + (points[2 * i + 1] - y) ** 2;
    if (square < least) [nearest, least] = [i, square];
  }
  return nearest;
}

export function pointAt(points: ArrayLike<number>, index: number): Point {
  return [points[2 * index], points[2 * index + 1]];
}
