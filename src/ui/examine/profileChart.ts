import { pointBetween, pointDistance, type Point } from '../../geometry/shapes';
import type { Field, Frame } from '../../labs/frame';
import { formatNumber, formatPoint } from '../../math/format';
import { extent, tabulate } from '../../math/vector';
import type { Chart, Series } from '../../methods/display';
import { valueAt } from '../viewer/valueAt';

type Line = [from: Point, to: Point];

const STEPS = 400;

/** The field at equal steps along a line, as it is drawn; NaN off the domain. */
export function profileValues(frame: Frame, values: Float64Array, [from, to]: Line): Float64Array {
  const { points, triangles = new Uint32Array(0) } = frame;
  const side = (node: number): number =>
    (to[0] - from[0]) * (points[2 * node + 1] - from[1]) - (to[1] - from[1]) * (points[2 * node] - from[0]);
  // Only the triangles that the line touches are searched for each point.
  const touched: number[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const a = side(triangles[i]);
    if (a * side(triangles[i + 1]) <= 0 || a * side(triangles[i + 2]) <= 0)
      touched.push(triangles[i], triangles[i + 1], triangles[i + 2]);
  }
  const strip = { ...frame, triangles: Uint32Array.from(touched) };
  return tabulate(STEPS + 1, (i) => valueAt(strip, values, pointBetween(from, to, i / STEPS)) ?? NaN);
}

/** With the exact solution beside u, and beside an evolving field its state in the run's first frame. */
export function profileChart(frame: Frame, field: Field, line: Line, first?: Frame): Chart {
  const isLog = field.scale === 'log';
  const x = tabulate(STEPS + 1, (i) => (i / STEPS) * pointDistance(...line));
  const seriesOf = (source: Frame, name: string, label: string, style: Series['style']): Series[] => {
    const values = source.fields.find((other) => other.name === name)?.values;
    const y = values && profileValues(source, values, line);
    return y ? [{ label, x, y: isLog ? y.map(Math.abs) : y, style }] : [];
  };
  const when = ({ time }: Frame): string => (time === undefined ? field.name : `t = ${formatNumber(time)}`);
  const series = [
    ...seriesOf(frame, field.name, when(frame), 'line'),
    ...(field.name === 'u' ? seriesOf(frame, 'exact', 'exact', 'dashed') : []),
    ...(first && first !== frame ? seriesOf(first, field.name, when(first), 'dashed') : []),
  ];
  const [low, high] = extent(series[0].y);
  const ends = `From A ${formatPoint(...line[0])} to B ${formatPoint(...line[1])}`;
  return {
    id: 'profile',
    title: 'Line profile',
    x: { label: 'distance from A' },
    y: { label: isLog ? `|${field.name}|` : field.name, log: isLog },
    series: low <= high ? series : [],
    note:
      low <= high
        ? `${ends}: between ${formatNumber(low)} and ${formatNumber(high)}, linear on each triangle.`
        : `${ends} the line meets no field.`,
  };
}
