import { UserError } from '../math/errors';
import { formatPoint } from '../math/format';
import { curvePoints, shapeCurves, type Curve } from './curves';
import { SegmentGrid, segmentCrossing, segmentDistance, type Segment } from './segments';
import {
  boundsOf,
  boundsSize,
  boundsTolerance,
  pointBetween,
  pointDistance,
  type Point,
  type Shape,
} from './shapes';

/** A straight stand-in for the part of a curve from parameter `from` to `to`. */
export interface Chord extends Segment {
  /** The index of its shape in the scene, and the number of its edge in that shape. */
  shape: number;
  edge: number;
  curve: Curve;
  from: number;
  to: number;
}

/** The points that two segments share: ends that lie on the other one, or else their crossing. */
export function meetings(first: Segment, second: Segment, tolerance: number): Point[] {
  for (const axis of [0, 1]) {
    const [a, b, c, d] = [first.a[axis], first.b[axis], second.a[axis], second.b[axis]];
    if (Math.min(a, b) > Math.max(c, d) + tolerance || Math.min(c, d) > Math.max(a, b) + tolerance) return [];
  }
  const touching = [
    ...[first.a, first.b].filter((end) => segmentDistance(second, end) <= tolerance),
    ...[second.a, second.b].filter((end) => segmentDistance(first, end) <= tolerance),
  ];
  if (touching.length) return touching;
  const share = segmentCrossing(second, ...first.a, ...first.b);
  return share < 0 ? [] : [pointBetween(first.a, first.b, share)];
}

/** Where a closed chain of segments crosses or touches itself, if it does. */
export function selfCrossing(loop: readonly Segment[], tolerance: number): Point | undefined {
  const grid = new SegmentGrid(loop);
  for (let i = 0; i < loop.length; i++) {
    for (const j of grid.near(...loop[i].a, ...loop[i].b)) {
      if (j <= i + 1 || (i === 0 && j === loop.length - 1)) continue;
      const [point] = meetings(loop[i], loop[j], tolerance);
      if (point) return point;
    }
  }
  return undefined;
}

function isFlat(points: Point[], tolerance: number): boolean {
  const farthest = (from: Point): Point =>
    points.reduce((best, p) => (pointDistance(p, from) > pointDistance(best, from) ? p : best));
  const a = farthest(points[0]);
  const span = { a, b: farthest(a) };
  return points.every((point) => segmentDistance(span, point) <= 10 * tolerance);
}

/** The closed chain of chords round one shape. Refuses a shape without area and one that crosses itself. */
export function shapeChords(shape: Shape, index: number, constants: Record<string, number>): Chord[] {
  const flatten = (merge: number): Chord[] => {
    const chords = shapeCurves(shape, index, constants, merge).flatMap(({ edge, curve }) => {
      const points = curvePoints(curve);
      return points.slice(1).map((b, i) => ({
        a: points[i],
        b,
        shape: index,
        edge,
        curve,
        from: i / curve.chords,
        to: (i + 1) / curve.chords,
      }));
    });
    chords[chords.length - 1].b = chords[0].a;
    return chords;
  };
  const typed = 'points' in shape ? boundsOf(shape.points) : undefined;
  const chords = flatten(typed ? 10 * boundsTolerance(typed) : 0);
  const corners = chords.map(({ a }) => a);
  const tolerance = boundsTolerance(boundsOf(corners));
  const path = `domain.${index}`;
  if (isFlat(corners, tolerance)) {
    throw new UserError(`The shape "${shape.name}" has no area: its points lie on one line.`, {
      path,
      point: corners[0],
    });
  }
  const point = typed && selfCrossing(chords, tolerance);
  if (!point) return chords;
  // A vertex given twice with a slip of the hand makes a tiny loop, which merging removes.
  const merged = flatten(1e-3 * boundsSize(typed));
  if (merged.length > 2 && !selfCrossing(merged, tolerance)) return merged;
  throw new UserError(
    `The outline of "${shape.name}" crosses itself at ${formatPoint(...point)}, so it bounds no area.`,
    { path, point },
  );
}
