import type { Point } from '../../geometry/shapes';
import { intervalOf } from '../../geometry/spline';
import { clamp } from '../../math/vector';
import type { Handle } from '../lab';
import type { Changes } from '../paths';

const MAX_POINTS = 60;
const MAX_COORDINATE = 1000;
/** As shares of the channel: how close two points may come, and half the width of a first mound. */
const LEAST_GAP = 0.01;
const MOUND = 0.08;

export function bedFault(value: unknown): string | undefined {
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) &&
    point.length === 2 &&
    point.every((part) => typeof part === 'number' && Math.abs(part) <= MAX_COORDINATE);
  if (!Array.isArray(value) || !value.every(isPoint))
    return `a list of points such as [10, 0.2], with coordinates within ±${MAX_COORDINATE}`;
  if (value.length > MAX_POINTS) return `a list of at most ${MAX_POINTS} points`;
  return value.some(([x], i) => i && x <= value[i - 1][0]) ? 'a list that ascends in x' : undefined;
}

/**
 * The monotone cubic through the points, level beyond them. Its slopes are harmonic means of the chords', so that each
 * crest is one of the points. The end pieces are parabolas, so three points give the usual parabolic bump.
 */
export function bedProfile(points: readonly Point[]): (x: number) => number {
  if (points.length < 2) return () => points[0]?.[1] ?? 0;
  const xs = points.map(([x]) => x);
  const last = points.length - 1;
  const chords = points.slice(1).map(([x, z], i) => (z - points[i][1]) / (x - xs[i]));
  const slopes = xs.map((_, i) => {
    const [before, after] = [chords[i - 1] ?? chords[i], chords[i] ?? chords[i - 1]];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  slopes[0] = 2 * chords[0] - slopes[1];
  slopes[last] = 2 * chords[last - 1] - slopes[last - 1];
  return (x) => {
    const i = intervalOf(xs, x);
    const width = xs[i + 1] - xs[i];
    const s = clamp((x - xs[i]) / width, 0, 1);
    const bulge = (1 - s) * (slopes[i] - chords[i]) - s * (slopes[i + 1] - chords[i]);
    return points[i][1] + width * s * (chords[i] + (1 - s) * bulge);
  };
}

/** A bed that can be edited, and where the scene keeps it. It is set whole, since a scene may leave it to its default. */
export interface DrawnBed {
  path: string;
  points: readonly Point[];
  length: number;
}

export function bedHandles({ path, points, length }: DrawnBed): Handle[] {
  const gap = LEAST_GAP * length;
  return points.map((point, i) => {
    const low = Math.min(point[0], i ? points[i - 1][0] + gap : 0);
    const high = Math.max(point[0], i + 1 < points.length ? points[i + 1][0] - gap : length);
    return {
      label: `Bed point ${i + 1}`,
      point,
      move: ([x, z]) => ({ [path]: points.with(i, [clamp(x, low, high), z]) }),
      remove: () => ({ [path]: points.toSpliced(i, 1) }),
    };
  });
}

/** Adds a point, or both ends of a stroke in place of what lay between. The first on a bare bed gets two feet. */
export function withStroke({ path, points, length }: DrawnBed, from: Point, to = from): Changes {
  const gap = LEAST_GAP * length;
  const [left, right] = [from, to]
    .map(([x, z]): Point => [clamp(x, 0, length), z])
    .sort((a, b) => a[0] - b[0]);
  const stroke = right[0] - left[0] < gap ? [left] : [left, right];
  const feet = [left[0] - MOUND * length, right[0] + MOUND * length].filter((x) => x >= 0 && x <= length);
  const others = points.length ? points : feet.map((x): Point => [x, 0]);
  return {
    [path]: [
      ...others.filter(([x]) => x < left[0] - gap),
      ...stroke,
      ...others.filter(([x]) => x > right[0] + gap),
    ],
  };
}
