import { compile } from '../../../formula/compile';
import { abscissas } from '../../../geometry/nodes/sites';
import { formatNumber } from '../../../math/format';
import { tabulate } from '../../../math/vector';
import type { Chart } from '../../../methods/display';
import type { MarchTask, PlanePicture } from '../../../methods/evolving/method';
import type { Evolution } from '../../../methods/evolving/problem';
import type { CurveLayer, Field, LiveFrame } from '../../frame';

function profileChart({ points, fields, time = 0 }: LiveFrame): Chart {
  const x = abscissas(points);
  return {
    id: 'profile',
    title: `Profile at t = ${formatNumber(time)}`,
    x: { label: 'x' },
    y: { label: fields[0].name },
    series: fields
      .filter(({ scale }) => !scale)
      .map(({ label, values, rivalOf }) => ({ label, x, y: values, style: rivalOf ? 'dashed' : 'line' })),
  };
}

function planeFields(line: LiveFrame, { points, values }: PlanePicture, problem: Evolution): Field[] {
  const [{ name, label }, error, known] = line.fields;
  const { exact } = problem.unknowns[0];
  if (!exact || !known) return [{ name, label, values }];
  const at = compile(exact, ['x', 't']);
  const exacts = tabulate(values.length, (i) => at([points[2 * i], points[2 * i + 1]]));
  return [
    { name, label, values },
    { ...error, values: values.map((value, i) => value - exacts[i]) },
    { name: known.name, label: known.label, values: exacts },
  ];
}

/** The frame of one time line, redrawn as the (x, t) plane up to it. Its error and metrics stay those of the line. */
export function planeFrame(
  line: LiveFrame,
  picture: PlanePicture,
  { problem, timing }: MarchTask,
): LiveFrame {
  const { points, triangles, marks, window, star, reach = 0, caption, inspect } = picture;
  const [left, right] = [line.points[0], line.points[line.points.length - 2]];
  const { label, bottom, top } = window;
  const outline = Float64Array.of(left, bottom, right, bottom, right, top, left, top);
  const curves: CurveLayer[] = [{ name: 'window', label, lines: [outline], closed: true, style: 'rival' }];
  if (star) curves.push({ name: 'star', label: 'Star', lines: [star], closed: true, style: 'trace' });
  const [aside, above] = [right - left, top - bottom].map((side) => Math.max(0, reach - side / 2));
  return {
    ...line,
    dimension: undefined,
    axes: ['x', 't'],
    bounds: { left: left - aside, right: right + aside, bottom: 0 - above, top: timing.end + above },
    points,
    triangles,
    fields: planeFields(line, picture, problem),
    marks,
    curves,
    charts: [...(line.charts ?? []), profileChart(line)],
    probes: line.probes.map((probe) => ({ ...probe, y: line.time ?? 0 })),
    caption,
    inspect,
  };
}
