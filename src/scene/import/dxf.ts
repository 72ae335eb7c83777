import { pointDistance, type Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { DEGREE, IDENTITY, compose, shift, stretch, turn, type Affine } from './affine';
import {
  dxfRecords,
  groupNumber,
  numberOf,
  numbersOf,
  pointOf,
  pointsOf,
  recordName,
  textOf,
  type DxfRecord,
} from './dxfRecords';
import { skippedNote, strokesDrawing, type Drawing } from './outline';
import { arc, mapPiece, straight, workLimit, type Piece, type Stroke } from './strokes';

const TURN = 2 * Math.PI;
const MAX_DEGREE = 11;
const MAX_DEPTH = 50;
/** Bits of group 70. */
const [CLOSED, FROZEN, POLYLINE_3D, SPLINE_FRAME, MESH] = [1, 1, 8, 16, 16 | 64];

type Entity = DxfRecord & { vertices: DxfRecord[] };

const hasFlag = (record: DxfRecord, bits: number): boolean => (numberOf(record, 70, 0) & bits) !== 0;
const refusal = (record: DxfRecord, cause: string): UserError =>
  new UserError(`The ${recordName(record)} ${cause}.`);

/** 1, or -1 for an entity seen from behind, whose own x axis points left. */
function facing(record: DxfRecord): number {
  const z = numberOf(record, 230, 1);
  if (Math.hypot(...pointOf(record, 210, 0)) > 1e-6 * Math.abs(z))
    throw refusal(record, 'does not lie in the x–y plane');
  return z < 0 ? -1 : 1;
}

/** Anticlockwise; equal angles mean a whole turn. */
function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return sweep < 1e-5 || sweep > TURN - 1e-5 ? TURN : sweep;
}

/** The bulge is tan(sweep / 4). */
function bulged(a: Point, b: Point, bulge: number): Piece {
  if (Math.abs(bulge) < 1e-7) return straight(a, b);
  const offset = (1 / bulge - bulge) / 4;
  const centre: Point = [
    (a[0] + b[0]) / 2 - offset * (b[1] - a[1]),
    (a[1] + b[1]) / 2 + offset * (b[0] - a[0]),
  ];
  const radius = pointDistance(a, centre);
  return arc(
    [radius, 0, 0, radius, ...centre],
    Math.atan2(a[1] - centre[1], a[0] - centre[0]),
    4 * Math.atan(bulge),
  );
}

function bulgedLine(record: DxfRecord, points: Point[], bulges: number[]): Piece[] {
  return points
    .slice(0, hasFlag(record, CLOSED) ? undefined : -1)
    .map((a, i) => bulged(a, points[(i + 1) % points.length], bulges[i]));
}

function lightPolyline(record: DxfRecord): Piece[] {
  const points = pointsOf(record, 10);
  const declared = numberOf(record, 90, points.length);
  if (declared !== points.length)
    throw refusal(record, `declares ${declared} vertices, but has ${points.length}`);
  const bulges: number[] = [];
  for (const group of record.groups) {
    if (group.code === 10) bulges.push(0);
    if (group.code === 42) bulges[bulges.length - 1] = groupNumber(group);
  }
  return bulgedLine(record, points, bulges);
}

/** One piece to each span of knots, by de Boor's recurrence in homogeneous coordinates. */
function spline(record: DxfRecord): Piece[] {
  const [degree, knots, points, weights] = [
    numberOf(record, 71, 3),
    numbersOf(record, 40),
    pointsOf(record, 10),
    numbersOf(record, 41),
  ];
  if (!points.length) throw refusal(record, 'has no control points; save it with them, or as a polyline');
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE)
    throw refusal(record, `has degree ${degree}, which must be from 1 to ${MAX_DEGREE}`);
  if (knots.length !== points.length + degree + 1 || knots.some((knot, i) => knot < knots[i - 1]))
    throw refusal(record, `needs ${points.length + degree + 1} knots in ascending order`);
  if (weights.length && (weights.length !== points.length || weights.some((weight) => weight <= 0)))
    throw refusal(record, 'needs one positive weight to each control point');
  const lifted = points.map((point, i) => [...point, 1].map((value) => value * (weights[i] ?? 1)));
  const onSpan = (span: number, t: number): Point => {
    const u = knots[span] + t * (knots[span + 1] - knots[span]);
    const row = lifted.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      for (let j = degree; j >= level; j--) {
        const low = knots[span - degree + j];
        const share = (u - low) / (knots[span + 1 + j - level] - low);
        row[j] = row[j].map((value, axis) => share * value + (1 - share) * row[j - 1][axis]);
      }
    }
    const [x, y, weight] = row[degree];
    return [x / weight, y / weight];
  };
  return points.flatMap((_, span) =>
    span >= degree && knots[span + 1] > knots[span] ? [{ at: (t: number) => onSpan(span, t) }] : [],
  );
}

/** Lines, ellipses, splines and 3D polylines are in the drawing's coordinates; the rest are in their own. */
function piecesOf(entity: Entity): Piece[] | undefined {
  const seen = (pieces: Piece[]): Piece[] => {
    const map = stretch(facing(entity), 1);
    return pieces.map((piece) => mapPiece(map, piece));
  };
  switch (entity.type) {
    case 'LINE':
      return [straight(pointOf(entity, 10), pointOf(entity, 11))];
    case 'CIRCLE':
    case 'ARC': {
      const radius = numberOf(entity, 40);
      if (radius <= 0) throw refusal(entity, `has radius ${radius}, which must be positive`);
      const [start, end] = [50, 51].map((code) =>
        entity.type === 'ARC' ? DEGREE * numberOf(entity, code) : 0,
      );
      return seen([arc([radius, 0, 0, radius, ...pointOf(entity, 10)], start, sweepBetween(start, end))]);
    }
    case 'ELLIPSE': {
      const [[x, y], ratio, start] = [
        pointOf(entity, 11),
        facing(entity) * numberOf(entity, 40),
        numberOf(entity, 41, 0),
      ];
      return [
        arc(
          [x, y, -ratio * y, ratio * x, ...pointOf(entity, 10)],
          start,
          sweepBetween(start, numberOf(entity, 42, TURN)),
        ),
      ];
    }
    case 'LWPOLYLINE':
      return seen(lightPolyline(entity));
    case 'POLYLINE': {
      if (hasFlag(entity, MESH)) return undefined;
      const vertices = entity.vertices.filter((vertex) => !hasFlag(vertex, SPLINE_FRAME));
      const pieces = bulgedLine(
        entity,
        vertices.map((vertex) => pointOf(vertex, 10)),
        vertices.map((vertex) => numberOf(vertex, 42, 0)),
      );
      return hasFlag(entity, POLYLINE_3D) ? pieces : seen(pieces);
    }
    case 'SPLINE':
      return spline(entity);
    default:
      return undefined;
  }
}

interface Contents {
  entities: Entity[];
  blocks: Map<string, { base: Point; entities: Entity[] }>;
  hiddenLayers: Set<string>;
}

function contentsOf(records: DxfRecord[]): Contents {
  const contents: Contents = { entities: [], blocks: new Map(), hiddenLayers: new Set() };
  let list: Entity[] | undefined;
  for (const record of records) {
    const { type } = record;
    if (type === 'SECTION') list = textOf(record, 2) === 'ENTITIES' ? contents.entities : undefined;
    else if (type === 'ENDSEC' || type === 'ENDBLK') list = undefined;
    else if (type === 'BLOCK')
      contents.blocks.set(textOf(record, 2), { base: pointOf(record, 10, 0), entities: (list = []) });
    else if (type === 'VERTEX') list?.at(-1)?.vertices.push(record);
    else if (type === 'LAYER' && (hasFlag(record, FROZEN) || numberOf(record, 62, 0) < 0))
      contents.hiddenLayers.add(textOf(record, 2));
    else if (type !== 'SEQEND') list?.push({ ...record, vertices: [] });
  }
  return contents;
}

export function readDxf(text: string): Drawing {
  const { entities, blocks, hiddenLayers } = contentsOf(dxfRecords(text));
  const strokes: Stroke[] = [];
  const skipped = new Set<string>();
  const spend = workLimit();
  const insert = (entity: Entity, map: Affine, depth: number): void => {
    const block = blocks.get(textOf(entity, 2));
    if (!block) throw refusal(entity, 'names a block that the file lacks');
    if (depth > MAX_DEPTH) throw refusal(entity, 'names a block that contains itself');
    const placed = compose(
      map,
      stretch(facing(entity), 1),
      shift(...pointOf(entity, 10, 0)),
      turn(DEGREE * numberOf(entity, 50, 0)),
    );
    const scaled = compose(
      stretch(numberOf(entity, 41, 1), numberOf(entity, 42, 1)),
      shift(-block.base[0], -block.base[1]),
    );
    const [columns, rows] = [70, 71].map((code) => Math.max(1, numberOf(entity, code, 1)));
    const [across, up] = [44, 45].map((code) => numberOf(entity, code, 0));
    spend(columns * rows);
    for (let i = 0; i < columns * rows; i++) {
      const copy = compose(placed, shift((i % columns) * across, Math.floor(i / columns) * up), scaled);
      for (const part of block.entities) visit(part, copy, depth + 1);
    }
  };
  const visit = (entity: Entity, map: Affine, depth: number): void => {
    spend(1);
    // Group 60 marks an invisible entity, and 67 one on the paper layout.
    if (hiddenLayers.has(textOf(entity, 8)) || numberOf(entity, 60, 0) || numberOf(entity, 67, 0)) return;
    if (entity.type === 'INSERT') return insert(entity, map, depth);
    const pieces = piecesOf(entity);
    if (!pieces) return void skipped.add(entity.type.slice(0, 20));
    spend(pieces.length);
    const isClosed = /POLYLINE|SPLINE/.test(entity.type) && hasFlag(entity, CLOSED);
    strokes.push({ name: recordName(entity), pieces: pieces.map((piece) => mapPiece(map, piece)), isClosed });
  };
  for (const entity of entities) visit(entity, IDENTITY, 0);
  return strokesDrawing(strokes, skippedNote(skipped));
}
