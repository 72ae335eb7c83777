import { boundsOf, boundsSize, type Point } from '../geometry/shapes';
import type { CurveLayer, Frame } from '../labs/frame';
import { csv } from './tables';
import { escapeMarkup } from './text';

const pointsOf = (line: Float64Array): Point[] =>
  Array.from({ length: line.length / 2 }, (_, i) => [line[2 * i], line[2 * i + 1]]);

/** One row a point of each line. A closed line does not repeat its first point. */
export function curvesCsv({ time = NaN }: Frame, layers: CurveLayer[]): string {
  const rows = layers.flatMap(({ name, lines, times }) =>
    lines.flatMap((line, i) => pointsOf(line).map(([x, y]) => [x, y, times?.[i] ?? time, name, i])),
  );
  return csv([['x', 'y', 'time', 'layer', 'line'], ...rows]);
}

const SIDE = 800;
const MARGIN = 10;
const STROKES = {
  front: 'stroke="#1b2330" stroke-width="2"',
  trace: 'stroke="#596476" stroke-width="0.8"',
  guide: 'stroke="#596476" stroke-dasharray="4 4"',
  rival: 'stroke="#f0437a" stroke-width="1.5"',
  ground: 'stroke="#a07c4c" stroke-width="1.5"',
  stream: 'stroke="#596476" stroke-width="0.75"',
};

/** The domain's outline and the layers, each a group named by its id, with y pointing up as in the app. */
export function curvesSvg({ outline = [] }: Frame, layers: CurveLayer[], title = ''): string {
  const groups: CurveLayer[] = [
    { name: 'outline', label: 'Outline', style: 'trace', lines: outline.map(({ points }) => points) },
    ...layers,
  ];
  const bounds = boundsOf(groups.flatMap(({ lines }) => lines.flatMap(pointsOf)));
  const scale = SIDE / boundsSize(bounds);
  const place = ([x, y]: Point): string =>
    [x - bounds.left, bounds.top - y].map((part) => (MARGIN + scale * part).toFixed(2)).join(',');
  const [width, height] = [bounds.right - bounds.left, bounds.top - bounds.bottom].map((side) =>
    Math.ceil(2 * MARGIN + scale * side),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="none" stroke-linejoin="round">`,
    `<title>${escapeMarkup(title)}</title>`,
    ...groups.flatMap(({ name, style, lines, closed }) => [
      `<g id="${escapeMarkup(name)}" ${STROKES[style]}>`,
      ...lines.map(
        (line) => `<${closed ? 'polygon' : 'polyline'} points="${pointsOf(line).map(place).join(' ')}"/>`,
      ),
      '</g>',
    ]),
    '</svg>',
    '',
  ].join('\n');
}
