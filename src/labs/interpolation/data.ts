import { compilePlanar } from '../../formula/compile';
import { readFormula } from '../../formula/resolve';
import { UserError } from '../../math/errors';
import { formatNumber, formatPoint } from '../../math/format';
import { radicalInverse, seededRandom } from '../../math/random';
import { extent, maxAbs } from '../../math/vector';
import { dimensionOf, MAX_POINTS, type Params, type Row } from './settings';

export type Span = [low: number, high: number];

export interface Data {
  dimension: 1 | 2;
  rows: Row[];
  /** What the picture covers, on each axis. */
  box: Span[];
  /** The function that the rows sample, if they do. */
  exact?(x: number, y: number): number;
}

export function placeName([x, y]: Row, dimension: number): string {
  return dimension === 1 ? `x = ${formatNumber(x, 6)}` : formatPoint(x, y);
}

function typedFunction(params: Params, constants: Record<string, number>): (x: number, y: number) => number {
  const dimension = dimensionOf(params);
  const key = dimension === 1 ? 'curve' : 'surface';
  const path = `params.${key}`;
  const scope = { variables: ['x', 'y'].slice(0, dimension), constants };
  const formula = compilePlanar(readFormula(params[key], scope, { path, name: 'the function' }));
  return (x, y) => {
    const value = formula(x, y);
    if (Number.isFinite(value)) return value;
    throw new UserError(`The function has no finite value at ${placeName([x, y], dimension)}.`, { path });
  };
}

/** Places from -1 to 1 on each axis. */
function samplePlaces({ count, layout }: Params, dimension: number, random: () => number): number[][] {
  const axes = [0, 1].slice(0, dimension);
  if (layout === 'halton' || layout === 'random') {
    const places = Array.from({ length: count }, (_, i) =>
      axes.map((axis) => 2 * (layout === 'random' ? random() : radicalInverse(i + 1, axis + 2)) - 1),
    );
    return dimension === 1 ? places.sort(([a], [b]) => a - b) : places;
  }
  const side = dimension === 1 ? count : Math.floor(Math.min(Math.sqrt(count) + 0.5, Math.sqrt(MAX_POINTS)));
  const ticks = Array.from({ length: side }, (_, i) => (2 * i + 1 - side) / (side - 1 || 1)).map((tick) =>
    layout === 'even' ? tick : Math.sin((tick * Math.PI) / 2),
  );
  return dimension === 1 ? ticks.map((x) => [x]) : ticks.flatMap((y) => ticks.map((x) => [x, y]));
}

/** From -1 to 1 while the data fill a fair part of that, so that editing them leaves the picture still. */
function boxAround(rows: Row[], dimension: number): Span[] {
  const spans = [0, 1].slice(0, dimension).map((axis) => extent(rows.map((row) => row[axis])));
  const size = Math.max(...spans.map(([low, high]) => high - low));
  if (maxAbs(spans.flat()) <= 1 && (size > 0.5 || !size)) return spans.map(() => [-1, 1]);
  return spans.map(([low, high]) => {
    const margin = 0.05 * (high - low || size || 10 * Math.abs(low) || 1);
    return [low - margin, high + margin];
  });
}

/** The scene's own rows, or else samples of its function. */
export function dataOf(params: Params, constants: Record<string, number>): Data {
  const dimension = dimensionOf(params);
  if (params.data.length) return { dimension, rows: params.data, box: boxAround(params.data, dimension) };
  const exact = typedFunction(params, constants);
  const random = seededRandom(params.seed);
  const rows = samplePlaces(params, dimension, random).map((place) => [
    ...place,
    exact(place[0], place[1] ?? 0) + params.noise * (2 * random() - 1),
  ]);
  return { dimension, rows, box: Array.from({ length: dimension }, () => [-1, 1]), exact };
}

export function boxSize({ box }: Pick<Data, 'box'>): number {
  return Math.max(...box.map(([low, high]) => high - low));
}

/** Drops rows that repeat an earlier one. Two values at one place are refused, since no function takes both. */
export function distinctRows({ rows, dimension }: Data): Row[] {
  const firstAt = new Map<string, number>();
  return rows.filter((row, i) => {
    const place = row.slice(0, dimension).join();
    const first = firstAt.get(place) ?? i;
    firstAt.set(place, first);
    if (rows[first][dimension] === row[dimension]) return first === i;
    throw new UserError(
      `Points ${first + 1} and ${i + 1} both lie at ${placeName(row, dimension)} but have different values, so no function passes through both.`,
      {
        path: 'params.data',
        cures: [
          { label: `Remove point ${i + 1}`, set: { [`params.data.${i}`]: undefined } },
          { label: 'Smooth the data', set: { 'params.smooths': true } },
        ],
      },
    );
  });
}
