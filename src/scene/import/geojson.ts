import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { quoted } from '../../methods/settings';
import { skippedNote, strokesDrawing, type Drawing } from './outline';
import { polyline, workLimit, type Stroke } from './strokes';

const MAX_DEPTH = 50;
/** How many lists lie round each list of positions. */
const NESTING = new Map([
  ['linestring', 0],
  ['multilinestring', 1],
  ['polygon', 1],
  ['multipolygon', 2],
]);
const MEMBERS = new Map([
  ['featurecollection', 'features'],
  ['geometrycollection', 'geometries'],
]);

function member(object: unknown, name: string): unknown {
  return Object.entries(object ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];
}

function listAt(value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new UserError(`${path} is ${value === undefined ? 'missing' : quoted(value)}, but must be a list.`);
}

function position(value: unknown, path: string): Point {
  const [x, y] = listAt(value, path);
  if (typeof x === 'number' && typeof y === 'number') return [x, y];
  throw new UserError(`${path} is ${quoted(value)}, but must be a pair of numbers.`);
}

/** Coordinates are taken as x and y, with no projection. */
export function readGeoJson(document: unknown): Drawing {
  const strokes: Stroke[] = [];
  const skipped = new Set<string>();
  const spend = workLimit();
  const addLines = (value: unknown, path: string, nesting: number, isClosed: boolean): void => {
    const list = listAt(value, path);
    spend(list.length);
    if (nesting) return list.forEach((part, i) => addLines(part, `${path}.${i}`, nesting - 1, isClosed));
    const pieces = polyline(list.map((part, i) => position(part, `${path}.${i}`)));
    strokes.push({ name: `${isClosed ? 'ring' : 'line'} at ${path}`, pieces, isClosed });
  };
  const visit = (object: unknown, prefix: string, depth: number): void => {
    if (object === null) return;
    if (depth > MAX_DEPTH) throw new UserError(`The GeoJSON nests more than ${MAX_DEPTH} levels deep.`);
    const written = member(object, 'type');
    const type = typeof written === 'string' ? written.trim().toLowerCase() : '';
    const [nesting, members] = [NESTING.get(type), MEMBERS.get(type)];
    if (nesting !== undefined)
      addLines(member(object, 'coordinates'), `${prefix}coordinates`, nesting, type.endsWith('polygon'));
    else if (members)
      listAt(member(object, members), prefix + members).forEach((part, i) =>
        visit(part, `${prefix}${members}.${i}.`, depth + 1),
      );
    else if (type === 'feature') visit(member(object, 'geometry'), `${prefix}geometry.`, depth + 1);
    else if (type === 'point' || type === 'multipoint') skipped.add('points');
    else
      throw new UserError(
        `${prefix}type is ${written === undefined ? 'missing' : quoted(written)}, but must be a GeoJSON type such as Polygon.`,
      );
  };
  visit(document, '', 0);
  return strokesDrawing(strokes, skippedNote(skipped));
}
