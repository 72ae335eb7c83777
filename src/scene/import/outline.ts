import { shapeChords } from '../../geometry/chords';
import { SegmentGrid, type Segment } from '../../geometry/segments';
import {
  MAX_SHAPES,
  MAX_VERTICES,
  boundsSize,
  pointBetween,
  type Outline,
  type Point,
  type Shape,
} from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { DEGREE, type Affine } from './affine';
import { loopArea } from './meshBoundary';
import { closeStrokes, flatten, polyline, strokesSize, tooManyVertices, type Stroke } from './strokes';

/** Shapes from a file, and what its reader should be told about them. */
export interface Drawing {
  shapes: Shape[];
  notes: string[];
}

interface Loop {
  stroke: Stroke;
  outline: Outline;
  grid: SegmentGrid<Segment>;
  /** Positive if it was drawn anticlockwise. */
  area: number;
}

const COARSENESS = [1, 2, 4, 8, 16, 32];

/** Drops the rounding noise that transforms leave. */
const tidy = (value: number, size: number): number =>
  Math.abs(value) < 1e-13 * size ? 0 : Number(value.toPrecision(14));

/** The centre, and the entries of M Mᵀ over the size: lengths that fix the ellipse however it is traced. */
function ellipseKey([a, b, c, d, e, f]: Affine, size: number): number[] {
  return [e, f, (a * a + c * c) / size, (a * b + c * d) / size, (b * b + d * d) / size];
}

/** The circle or ellipse that a stroke goes once round, if it does. */
function wholeEllipse(stroke: Stroke): Outline | undefined {
  const size = strokesSize([stroke]);
  const pieces = stroke.pieces.filter((piece) => strokesSize([{ ...stroke, pieces: [piece] }]) > 1e-9 * size);
  const map = pieces[0]?.ellipse;
  if (!map) return undefined;
  const key = ellipseKey(map, size);
  const isSame = (values: number[], others: number[]): boolean =>
    values.every((value, i) => Math.abs(value - others[i]) < 1e-6 * size);
  if (!pieces.every(({ ellipse }) => ellipse && isSame(ellipseKey(ellipse, size), key))) return undefined;
  if (!isSame(pieces[0].at(0), pieces[pieces.length - 1].at(1))) return undefined;
  const [p, q, r] = key.slice(2).map((value) => value * size);
  const spread = Math.hypot((p - r) / 2, q);
  const major = Math.sqrt((p + r) / 2 + spread);
  const minor = Math.abs(map[0] * map[3] - map[1] * map[2]) / major;
  const center: Point = [tidy(map[4], size), tidy(map[5], size)];
  if (major - minor < 1e-9 * major) return { shape: 'circle', center, radius: tidy(major, size) };
  const angle = tidy(Math.atan2(2 * q, p - r) / 2 / DEGREE, 90);
  return { shape: 'ellipse', center, radii: [tidy(major, size), tidy(minor, size)], angle };
}

/** As finely as the limit on vertices allows. */
function flattenAll(strokes: Stroke[], notes: string[]): Outline[] {
  const ellipses = strokes.map(wholeEllipse);
  for (const coarseness of COARSENESS) {
    const outlines: Outline[] = [];
    let left = MAX_VERTICES;
    for (const [i, stroke] of strokes.entries()) {
      const points = ellipses[i] ? [] : flatten(stroke, coarseness, left);
      if (!points) break;
      left -= points.length;
      const size = strokesSize([stroke]);
      outlines.push(
        ellipses[i] ?? { shape: 'polygon', points: points.map(([x, y]) => [tidy(x, size), tidy(y, size)]) },
      );
    }
    if (outlines.length < strokes.length) continue;
    if (coarseness > 1)
      notes.push(
        `Curves are ${coarseness} times coarser than usual, to stay within ${formatCount(MAX_VERTICES)} vertices.`,
      );
    return outlines;
  }
  throw tooManyVertices();
}

function loopOf(stroke: Stroke, outline: Outline): Loop {
  const points = outline.shape === 'polygon' ? outline.points : (flatten(stroke, 1, Infinity) ?? []);
  if (points.length < 3)
    throw new UserError(`The ${stroke.name} has no area: it has fewer than three points.`);
  try {
    const grid = new SegmentGrid<Segment>(shapeChords({ ...outline, name: '' }, 0, {}));
    return { stroke, outline, grid, area: loopArea(points) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(error.message.replace(/(shape|outline of) ""/, () => stroke.name));
  }
}

/** Whether any of a loop lies clearly inside another, and whether any lies clearly outside. */
function placeIn({ grid: outer }: Loop, { grid: inner }: Loop): { isIn: boolean; isOut: boolean } {
  const [p, q] = [outer.bounds, inner.bounds];
  if (q.left > p.right || q.right < p.left || q.bottom > p.top || q.top < p.bottom)
    return { isIn: false, isOut: true };
  const place = { isIn: false, isOut: false };
  for (const point of inner.segments.flatMap(({ a, b }) => [a, pointBetween(a, b, 0.5)])) {
    let crossings = 0;
    outer.castRay(...point, () => crossings++);
    const side = crossings % 2 ? 'isIn' : 'isOut';
    place[side] ||= !outer.nearest(point, 1e-4 * boundsSize(q));
  }
  return place;
}

/** Largest first. A loop is a hole if the smallest loop round it is not, unless its path's fill rule ignores it. */
function nest(loops: Loop[], notes: string[]): Shape[] {
  const kept: { loop: Loop; isHole: boolean }[] = [];
  const sorted = loops.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area));
  let overlaps = false;
  sorted.forEach((loop, index) => {
    const { fill, name } = loop.stroke;
    const around: Loop[] = [];
    for (const other of sorted.slice(0, index)) {
      const { isIn, isOut } = placeIn(other, loop);
      if (!isIn && !isOut && Math.abs(loop.area / other.area) > 0.999) return;
      if (!isOut) around.push(other);
      if (!isIn || !isOut) continue;
      if (fill && fill === other.stroke.fill && (fill.rule === 'evenodd' || loop.area * other.area < 0))
        throw new UserError(`Two loops of the ${name} cross each other, so it bounds no single area.`);
      overlaps = true;
    }
    if (fill?.rule === 'nonzero') {
      const winding = around.reduce(
        (total, { stroke, area }) => total + (stroke.fill === fill ? Math.sign(area) : 0),
        0,
      );
      if (winding !== 0 && winding + Math.sign(loop.area) !== 0) return;
    }
    const parent = kept.findLast((other) => around.includes(other.loop));
    kept.push({ loop, isHole: !!parent && !parent.isHole });
  });
  if (overlaps) notes.push('Outlines that overlap were joined; to cut one out, set it to subtract.');
  const counts = { hole: 0, outline: 0 };
  return kept.map(({ loop, isHole }) => {
    const stem = isHole ? 'hole' : 'outline';
    const name = ++counts[stem] > 1 ? `${stem} ${counts[stem]}` : stem;
    return { name, ...loop.outline, ...(isHole && { op: 'subtract' as const }) };
  });
}

export function strokesDrawing(drawn: Stroke[], notes: string[] = []): Drawing {
  const strokes = closeStrokes(drawn);
  if (!strokes.length) throw new UserError(['The file holds no closed outline.', ...notes].join(' '));
  if (strokes.length > MAX_SHAPES)
    throw new UserError(
      `The file has ${formatCount(strokes.length)} outlines, past the limit of ${MAX_SHAPES}.`,
    );
  const loops = flattenAll(strokes, notes).map((outline, i) => loopOf(strokes[i], outline));
  return { shapes: nest(loops, notes), notes };
}

export function loopsDrawing(loops: Point[][]): Drawing {
  if (loops.flat().length > MAX_VERTICES + loops.length) throw tooManyVertices();
  return strokesDrawing(
    loops.map((points, i) => ({
      name: loops.length > 1 ? `outline numbered ${i + 1}` : 'outline',
      pieces: polyline(points),
      isClosed: true,
    })),
  );
}

/** A note on the kinds of thing that a reader passed over. */
export function skippedNote(kinds: Set<string>): string[] {
  return kinds.size ? [`Left out, as not outlines: ${[...kinds].slice(0, 6).join(', ')}.`] : [];
}
