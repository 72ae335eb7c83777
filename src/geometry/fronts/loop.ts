import { segmentCrossing } from '../segments';
import { pointBetween, pointDistance, type Point } from '../shapes';

/** The markers of a closed front in anticlockwise order, as interleaved x and y. */
export type Loop = Float64Array;

/** Markers at most this many places apart are neighbours on a front; any others must keep their distance. */
export const NEIGHBOURLY = 8;

/** A front that turns back by more than 135 degrees at a marker has folded there. */
const FOLDED = -Math.SQRT1_2;
const FEWEST_MARKERS = 6;

export function loopPoints(loop: Float64Array): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < loop.length; i += 2) points.push([loop[i], loop[i + 1]]);
  return points;
}

export function interleave(points: readonly Point[]): Float64Array {
  const flat = new Float64Array(2 * points.length);
  points.forEach(([x, y], i) => {
    flat[2 * i] = x;
    flat[2 * i + 1] = y;
  });
  return flat;
}

export function joined(parts: readonly ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(parts.reduce((total, { length }) => total + length, 0));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

export function circleLoop([x, y]: Point, radius: number, count: number, startAngle = 0): Loop {
  return interleave(
    Array.from({ length: count }, (_, i): Point => {
      const angle = startAngle + (2 * Math.PI * i) / count;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    }),
  );
}

/** The distance along the chords to each marker, and then back to the first. */
export function chordLengths(loop: Loop): Float64Array {
  const lengths = new Float64Array(loop.length / 2 + 1);
  for (let i = 0; i < loop.length; i += 2) {
    const next = (i + 2) % loop.length;
    lengths[i / 2 + 1] =
      lengths[i / 2] + Math.sqrt((loop[next] - loop[i]) ** 2 + (loop[next + 1] - loop[i + 1]) ** 2);
  }
  return lengths;
}

export function loopLength(loop: Loop): number {
  return chordLengths(loop)[loop.length / 2];
}

/** Outward unit normals, from the circle through each marker and its two neighbours. */
export function loopNormals(loop: Loop): Float64Array {
  const size = loop.length;
  const normals = new Float64Array(size);
  for (let i = 0; i < size; i += 2) {
    const before = (i + size - 2) % size;
    const after = (i + 2) % size;
    const [ax, ay] = [loop[i] - loop[before], loop[i + 1] - loop[before + 1]];
    const [bx, by] = [loop[after] - loop[i], loop[after + 1] - loop[i + 1]];
    const [a, b] = [ax * ax + ay * ay, bx * bx + by * by];
    const [x, y] = [b * ax + a * bx, b * ay + a * by];
    const length = Math.sqrt(x * x + y * y) || 1;
    normals[i] = y / length;
    normals[i + 1] = -x / length;
  }
  return normals;
}

/** Mends the first fault at marker i, if there is one: a crowded marker, a fold, or a curl that crosses itself. */
function mend(points: Point[], i: number, least: number): boolean {
  const count = points.length;
  const [a, b, c] = [points[i], points[(i + 1) % count], points[(i + 2) % count]];
  const replace = (removed: number, point?: Point): true => {
    const wrapped = Math.max(0, i + 1 + removed - count);
    points.splice(i + 1, removed - wrapped, ...(point ? [point] : []));
    points.splice(0, wrapped);
    return true;
  };
  const first = pointDistance(a, b);
  const onward = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]);
  if (first < least || onward < FOLDED * first * pointDistance(b, c)) return replace(1);
  const chord = { a, b };
  for (let ahead = Math.min(2 * NEIGHBOURLY, count >> 1); ahead >= 2; ahead--) {
    const [from, to] = [points[(i + ahead) % count], points[(i + ahead + 1) % count]];
    const share = segmentCrossing(chord, from[0], from[1], to[0], to[1]);
    if (share >= 0) return replace(ahead, pointBetween(from, to, share));
  }
  return false;
}

/** The loop without the curls and folds that form in a groove, and with no chord shorter than `least`. */
export function untangled(loop: Loop, least: number): Loop {
  const points = loopPoints(loop);
  for (let isMended = true; isMended;) {
    isMended = false;
    for (let i = 0; i < points.length && points.length > FEWEST_MARKERS; i++)
      if (mend(points, i, least)) isMended = true;
  }
  return interleave(points);
}
