import { segmentDistance } from '../../geometry/segments';
import {
  MAX_VERTICES,
  boundsOf,
  boundsSize,
  pointBetween,
  pointDistance,
  type Point,
} from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount, formatPoint } from '../../math/format';
import { compose, mapPoint, type Affine } from './affine';
import { loopArea } from './meshBoundary';

/** A smooth part of a drawing, for t from 0 to 1. Corners lie only between pieces. */
export interface Piece {
  at(t: number): Point;
  isStraight?: boolean;
  /** For an arc: the map that takes the unit circle to its ellipse. */
  ellipse?: Affine;
}

/** Pieces joined end to start. */
export interface Stroke {
  /** How a message names it, such as "<path> on line 3". */
  name: string;
  pieces: Piece[];
  isClosed: boolean;
  /** Shared by the strokes of one filled path, whose rule says which of them bound anything. */
  fill?: { rule: 'nonzero' | 'evenodd' };
}

/** Ends closer than this share of the drawing's size are one point. */
const JOIN = 1e-5;
/** Chords that stray by s change the area by at most (2/3) s × perimeter, so s is this share of area / perimeter. */
const AREA_SHARE = 1e-4;
/** A chord strays by no more than this share of its length, so that a small fillet stays round. */
const SAG = 0.01;

export const straight = (a: Point, b: Point): Piece => ({
  at: (t) => (t === 1 ? b : pointBetween(a, b, t)),
  isStraight: true,
});

export const polyline = (points: Point[]): Piece[] => points.slice(1).map((b, i) => straight(points[i], b));

export function arc(ellipse: Affine, start = 0, sweep = 2 * Math.PI): Piece {
  return {
    at: (t) => mapPoint(ellipse, [Math.cos(start + t * sweep), Math.sin(start + t * sweep)]),
    ellipse,
  };
}

export function mapPiece(map: Affine, { at, isStraight, ellipse }: Piece): Piece {
  return { at: (t) => mapPoint(map, at(t)), isStraight, ellipse: ellipse && compose(map, ellipse) };
}

export function tooManyVertices(): UserError {
  return new UserError(`The outline needs more than the limit of ${formatCount(MAX_VERTICES)} vertices.`);
}

/** Counts a reader's work, so that copies of copies are refused before they are made. */
export function workLimit(): (amount: number) => void {
  let total = 0;
  return (amount) => {
    total += amount;
    if (total > 5 * MAX_VERTICES) throw tooManyVertices();
  };
}

export function strokesSize(strokes: Stroke[]): number {
  const samples = strokes.flatMap(({ pieces }) =>
    pieces.flatMap(({ at }) => [0, 0.25, 0.5, 0.75, 1].map(at)),
  );
  return boundsSize(boundsOf(samples));
}

function areaOverPerimeter({ pieces }: Stroke): number {
  const points = pieces.flatMap(({ at, isStraight }) =>
    (isStraight ? [0, 1] : Array.from({ length: 9 }, (_, i) => i / 8)).map(at),
  );
  const perimeter = points.reduce(
    (total, a, i) => total + pointDistance(a, points[(i + 1) % points.length]),
    0,
  );
  return Math.abs(loopArea(points)) / perimeter;
}

/** The vertices of a closed stroke, or nothing if it takes more than `most`. Every end of a piece is kept. */
export function flatten(stroke: Stroke, coarseness: number, most: number): Point[] | undefined {
  const size = strokesSize([stroke]);
  const sag = AREA_SHARE * areaOverPerimeter(stroke);
  const points: Point[] = [];
  const add = (point: Point): void => {
    if (!points.length || pointDistance(point, points[points.length - 1]) > 1e-9 * size) points.push(point);
  };
  const divide = (piece: Piece, from: number, to: number): void => {
    const chord = { a: piece.at(from), b: piece.at(to) };
    const allowed =
      coarseness * Math.max(Math.min(sag, SAG * pointDistance(chord.a, chord.b)), 1e-7 * coarseness * size);
    const strays = (share: number): boolean =>
      segmentDistance(chord, piece.at(from + share * (to - from))) > allowed;
    if (piece.isStraight || points.length > most || to - from < 1e-6 || ![0.5, 0.25, 0.75].some(strays))
      return add(chord.a);
    divide(piece, from, (from + to) / 2);
    divide(piece, (from + to) / 2, to);
  };
  stroke.pieces.forEach((piece) => divide(piece, 0, 1));
  const end = stroke.pieces[stroke.pieces.length - 1].at(1);
  if (pointDistance(end, points[0]) > JOIN * size) add(end);
  else if (points.length > 1 && pointDistance(points[points.length - 1], points[0]) <= 1e-9 * size)
    points.pop();
  return points.length > most ? undefined : points;
}

const endsOf = ({ pieces }: Stroke): Point[] => [pieces[0].at(0), pieces[pieces.length - 1].at(1)];

const reversed = (pieces: Piece[]): Piece[] =>
  pieces.map((piece) => ({ ...piece, at: (t: number) => piece.at(1 - t) })).reverse();

interface End {
  stroke: Stroke;
  point: Point;
  isStart: boolean;
}

/** Finds the ends that lie at a point. A stroke drawn twice counts once. */
function indexEnds(open: Stroke[], reach: number): { unused: Set<Stroke>; endsAt(point: Point): End[] } {
  const cells = new Map<string, End[]>();
  const cell = ([x, y]: Point, i = 0, j = 0): string =>
    `${Math.floor(x / reach) + i} ${Math.floor(y / reach) + j}`;
  const endsAt = (point: Point): End[] =>
    [-1, 0, 1]
      .flatMap((i) => [-1, 0, 1].flatMap((j) => cells.get(cell(point, i, j)) ?? []))
      .filter((end) => pointDistance(end.point, point) <= reach);
  const unused = new Set<Stroke>();
  for (const stroke of open) {
    const ends = endsOf(stroke);
    const isCopy = ({ stroke: { pieces }, isStart }: End): boolean =>
      pieces.length === stroke.pieces.length &&
      (isStart ? pieces : reversed(pieces)).every(({ at }, i) =>
        [0.5, 1].every((t) => pointDistance(at(t), stroke.pieces[i].at(t)) <= reach),
      );
    const met = endsAt(ends[0]);
    if (met.some(isCopy)) continue;
    if (met.length > 1) throw branching(stroke, ends[0]);
    unused.add(stroke);
    ends.forEach((point, i) =>
      cells.set(cell(point), [...(cells.get(cell(point)) ?? []), { stroke, point, isStart: !i }]),
    );
  }
  return { unused, endsAt };
}

function branching({ name }: Stroke, point: Point): UserError {
  return new UserError(
    `The ${name} meets two or more others at ${formatPoint(...point)}, so the outline is ambiguous.`,
  );
}

/** Joins open strokes into closed ones, in whatever order and direction they were drawn. */
export function closeStrokes(drawn: Stroke[]): Stroke[] {
  const unbounded = drawn.find(({ pieces }) =>
    pieces.some(({ at }) => ![0, 0.5, 1].flatMap(at).every((value) => Math.abs(value) <= 1e12)),
  );
  if (unbounded) throw new UserError(`The ${unbounded.name} has a coordinate past the limit of 1e12.`);
  const reach = JOIN * strokesSize(drawn);
  const strokes = drawn.filter((stroke) => strokesSize([stroke]) > (stroke.isClosed ? 0 : reach / 2));
  const isClosed = (stroke: Stroke): boolean => {
    const [start, end] = endsOf(stroke);
    return stroke.isClosed || pointDistance(start, end) <= Math.min(reach, strokesSize([stroke]) / 10);
  };
  const loops = strokes.filter(isClosed);
  const { unused, endsAt } = indexEnds(
    strokes.filter((stroke) => !isClosed(stroke)),
    reach,
  );
  for (const first of unused) {
    const chain = [first.pieces];
    for (let [last, point] = [first, endsOf(first)[1]]; ;) {
      const others = endsAt(point).filter(({ stroke }) => stroke !== last);
      if (others.length > 1) throw branching(last, point);
      const [next] = others;
      if (next?.stroke === first) break;
      if (!next || !unused.delete(next.stroke))
        throw new UserError(
          `The outline is open: nothing continues the ${last.name} at ${formatPoint(...point)}.`,
        );
      chain.push(next.isStart ? next.stroke.pieces : reversed(next.stroke.pieces));
      [last, point] = [next.stroke, endsOf(next.stroke)[next.isStart ? 1 : 0]];
    }
    unused.delete(first);
    loops.push({ name: `outline that starts with the ${first.name}`, pieces: chain.flat(), isClosed: true });
  }
  return loops;
}
