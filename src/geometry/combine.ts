import { meetings, type Chord } from './chords';
import { SegmentGrid, segmentShare } from './segments';
import { pointBetween, pointDistance, rightNormal, type Point, type Shape } from './shapes';

interface Cut {
  point: Point;
  share: number;
  t: number;
}

const parameterAt = (chord: Chord, share: number): number => chord.from + share * (chord.to - chord.from);

/** The parameters at which the true curves cross, by Newton's method from where their chords meet. */
function trueCrossing(first: Chord, second: Chord, shares: number[]): [number, number] {
  const start: [number, number] = [parameterAt(first, shares[0]), parameterAt(second, shares[1])];
  let [s, t] = start;
  for (let step = 0; step < 4; step++) {
    const [p, q, u, v] = [
      first.curve.at(s),
      second.curve.at(t),
      first.curve.velocity(s),
      second.curve.velocity(t),
    ];
    const determinant = u[0] * v[1] - u[1] * v[0];
    s += ((q[0] - p[0]) * v[1] - (q[1] - p[1]) * v[0]) / determinant;
    t += ((q[0] - p[0]) * u[1] - (q[1] - p[1]) * u[0]) / determinant;
  }
  // Curves that only graze have no well-defined crossing.
  const stayed =
    Math.abs(s - start[0]) < first.to - first.from && Math.abs(t - start[1]) < second.to - second.from;
  return stayed ? [s, t] : start;
}

/** Splits every chord wherever another shape meets it. */
function cutAtMeetings(grid: SegmentGrid<Chord>, tolerance: number): Chord[] {
  const chords = grid.segments;
  const cuts = chords.map((): Cut[] => []);
  chords.forEach((first, i) => {
    for (const j of grid.near(...first.a, ...first.b)) {
      const second = chords[j];
      if (second.shape <= first.shape) continue;
      for (const point of meetings(first, second, tolerance)) {
        const shares = [segmentShare(first, point), segmentShare(second, point)];
        const [s, t] = trueCrossing(first, second, shares);
        cuts[i].push({ point, share: shares[0], t: s });
        cuts[j].push({ point, share: shares[1], t });
      }
    }
  });
  return chords.flatMap((chord, i) => {
    const parts: Chord[] = [];
    let rest = chord;
    for (const { point, t } of cuts[i].sort((p, q) => p.share - q.share)) {
      if (Math.min(pointDistance(point, rest.a), pointDistance(point, rest.b)) <= tolerance) continue;
      parts.push({ ...rest, b: point, to: t });
      rest = { ...rest, a: point, from: t };
    }
    return [...parts, rest];
  });
}

/** Joins chords end to start. Each loop begins at its lowest leftmost point, so the order of drawing does not matter. */
function chain(chords: Chord[], tolerance: number): Chord[][] {
  const unused = new Set(chords.keys());
  const loops: Chord[][] = [];
  for (const first of unused) {
    const loop: Chord[] = [];
    for (let index: number | undefined = first; index !== undefined;) {
      unused.delete(index);
      loop.push(chords[index]);
      const end: Point = chords[index].b;
      let gap = pointDistance(end, loop[0].a);
      const beside: number[] = [index + 1, index - 1].filter(
        (i) => unused.has(i) && pointDistance(end, chords[i].a) === 0,
      );
      index = undefined;
      if (gap <= 2 * tolerance) break;
      for (const candidate of beside.length ? beside : unused) {
        const distance = pointDistance(end, chords[candidate].a);
        if (distance < gap) [gap, index] = [distance, candidate];
      }
    }
    const start = loop.reduce(
      (best, chord, i) => (compareStarts(chord, loop[best], tolerance) < 0 ? i : best),
      0,
    );
    if (loop.length > 2) loops.push([...loop.slice(start), ...loop.slice(0, start)]);
  }
  return loops.sort((p, q) => compareStarts(p[0], q[0], tolerance));
}

function compareStarts({ a: p }: Chord, { a: q }: Chord, tolerance: number): number {
  return Math.abs(p[0] - q[0]) > tolerance ? p[0] - q[0] : p[1] - q[1];
}

/**
 * Adds, subtracts and intersects shapes in order, and returns the boundary as loops with the material on their left.
 * Chords keep their curve and edge, which a general polygon clipper would lose.
 */
export function combine(shapes: readonly Shape[], chords: Chord[], tolerance: number): Chord[][] {
  const grid = new SegmentGrid(chords);
  const shapesAt = (x: number, y: number): Uint8Array => {
    const inside = new Uint8Array(shapes.length);
    grid.castRay(x, y, ({ shape }) => (inside[shape] ^= 1));
    return inside;
  };
  const isMaterial = (inside: Uint8Array): boolean =>
    shapes.reduce((filled, { op }, i) => {
      if (op === 'subtract') return filled && !inside[i];
      return op === 'intersect' ? filled && !!inside[i] : filled || !!inside[i];
    }, false);

  const kept = (shapes.length > 1 ? cutAtMeetings(grid, tolerance) : chords).flatMap((chord) => {
    const { a, b } = chord;
    const [x, y] = pointBetween(a, b, 0.5);
    const [dx, dy] = rightNormal([b[0] - a[0], b[1] - a[1]]).map((part) => 3 * tolerance * part);
    const [left, right] = [shapesAt(x - dx, y - dy), shapesAt(x + dx, y + dy)];
    // Where edges coincide, the later shape's stands.
    const isCovered = left.some((inside, shape) => shape > chord.shape && inside !== right[shape]);
    if (isCovered || isMaterial(left) === isMaterial(right)) return [];
    return isMaterial(left) ? [chord] : [{ ...chord, a: b, b: a, from: chord.to, to: chord.from }];
  });
  return chain(kept, tolerance);
}
