import type { Point } from '../../../geometry/shapes';
import { nodeCount, type Field } from '../../../labs/frame';
import { clamp, maxAbs } from '../../../math/vector';
import { conditionOf } from '../../../scene/edits';
import { SERIES_COLOURS } from '../../charts/seriesColours';
import { conditionKind } from '../../conditionKind';
import { paintCurves, paintMarks, paintProbes, paintStencil } from '../paint/annotations';
import { paintFlatAxes } from '../paint/axes';
import { paintNodes } from '../paint/examining';
import { ring, stroke, trace, write, type Painter, type Pen } from '../paint/pen';
import type { Picture } from '../picture';
import { companions, graphOf, heightAt, shownInterval } from './graph';
import { paintHistory } from './history';

/** Closer dots, in pixels, would only thicken the line. */
const LEAST_DOT_GAP = 5;

interface Line {
  field: Field;
  colour: string;
  width: number;
  dashes: number[];
}

/** The field on show first. Each unknown keeps its colour whichever is chosen. */
function linesOf({ shown, field, view }: Picture): Line[] {
  if (!shown || !field) return [];
  const colours = SERIES_COLOURS[view.theme];
  const drawn = [field, ...companions(shown.frame, field)];
  const isRival = (other: Field): boolean => other !== field && !!other.rivalOf;
  const solid = shown.frame.fields
    .map(({ name }) => name)
    .filter((name) => drawn.some((other) => other.name === name && !isRival(other)));
  const rivals = drawn.filter(isRival);
  return drawn.map((other) => {
    if (!isRival(other)) {
      const colour = colours[solid.indexOf(other.name) % colours.length];
      return { field: other, colour, width: other === field ? 2.4 : 1.6, dashes: [] };
    }
    const colour = colours[(solid.length + rivals.indexOf(other)) % colours.length];
    return { field: other, colour, width: 1.6, dashes: [6, 5] };
  });
}

function paintLines(pen: Pen, picture: Picture): void {
  const { shown, transform } = picture;
  if (!shown) return;
  for (const { field, colour, width, dashes } of linesOf(picture)) {
    const { xs, values } = graphOf(shown, field);
    pen.beginPath();
    // A value that is missing breaks the line.
    xs.forEach((x, i) =>
      pen[Number.isFinite(values[i - 1]) ? 'lineTo' : 'moveTo'](...transform.toPixel([x, values[i]])),
    );
    stroke(pen, colour, width, dashes);
  }
}

function paintDots(pen: Pen, picture: Picture): void {
  const { shown, field, view, transform, palette } = picture;
  if (!shown || !transform.plot) return;
  const [{ frame }, [left, right]] = [shown, transform.plot.across];
  if (frame.sites) return transform.plot.isLabs ? paintNodes(pen, picture) : undefined;
  const gap = (transform.scale * (right - left)) / nodeCount(frame);
  if (field && (!view.showsNodes || gap < LEAST_DOT_GAP)) return;
  pen.beginPath();
  for (let i = 0; i < nodeCount(frame); i++) {
    const pixel = transform.toPixel([frame.points[2 * i], field?.values[i] ?? 0]);
    if (pixel[0] > 0 && pixel[0] < transform.width) ring(pen, pixel, clamp(0.3 * gap, field ? 2.2 : 1, 3.6));
  }
  pen.fillStyle = linesOf(picture)[0]?.colour ?? palette.accent;
  pen.fill();
}

function paintZero(pen: Pen, picture: Picture): void {
  const { plot } = picture.transform;
  if (!plot || plot.isLog || plot.up[0] > 0 || plot.up[1] < 0) return;
  pen.beginPath();
  trace(pen, picture, [plot.across[0], 0, plot.across[1], 0]);
  stroke(pen, `${picture.palette.muted}70`, 1);
}

/** A wall at each end, in the colour of its condition; dotted where the ends are joined. */
function paintEnds(pen: Pen, picture: Picture): void {
  const { shown, scene, view, transform, palette, colourEdges } = picture;
  if (!shown || !transform.plot) return;
  const { across, up, isLog } = transform.plot;
  const interval = shownInterval(shown);
  const [low, high] = up.map((height) => (isLog ? 10 ** height : height));
  across.forEach((x, edge) => {
    pen.beginPath();
    trace(pen, picture, [x, low, x, high]);
    if (!interval || interval.periodic || !colourEdges)
      return stroke(pen, `${palette.muted}90`, 1.2, interval?.periodic ? [2, 5] : []);
    if (view.selection?.edge === edge) stroke(pen, `${palette.accent}55`, 11);
    stroke(pen, palette[conditionKind(conditionOf(scene, { on: interval.name, edge }))], 2.5);
  });
}

function paintLegend(pen: Pen, picture: Picture): void {
  const lines = linesOf(picture);
  if (lines.length < 2) return;
  const { width, height } = picture.transform;
  // Sets the font that the labels are measured in.
  write(pen, picture, '', [0, 0], 'left');
  const roomFor = (label: string): number => pen.measureText(label).width + 44;
  const total = (labels: string[]): number => labels.reduce((sum, label) => sum + roomFor(label), 0);
  const full = lines.map(({ field }) => field.label);
  const labels = total(full) < 0.6 * width ? full : lines.map(({ field }) => field.name);
  const y = height - 36;
  let x = (width - total(labels)) / 2 + 8;
  lines.forEach(({ colour, width: thickness, dashes }, i) => {
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(x + 19, y);
    stroke(pen, colour, thickness, dashes);
    write(pen, picture, labels[i], [x + 26, y], 'left');
    x += roomFor(labels[i]);
  });
}

/** A picture in which every point is lifted to the field's line, for things that only have a place in x. */
function onLine(picture: Picture): Picture {
  const { shown, field, transform } = picture;
  if (!shown || !field) return picture;
  const graph = graphOf(shown, field);
  const [first, last] = [graph.xs[0], graph.xs[graph.xs.length - 1]];
  const toPixel = ([x]: Point): Point => transform.toPixel([x, heightAt(graph, clamp(x, first, last))]);
  return { ...picture, transform: { ...transform, toPixel } };
}

/** Over the bare nodes, each weight stands on a stem of its own height. */
function paintStems(pen: Pen, picture: Picture): void {
  const row = picture.view.inspection?.rows[0];
  if (!row || picture.field) return;
  const largest = maxAbs(row.weights) || 1;
  pen.beginPath();
  row.weights.forEach((weight, j) =>
    trace(pen, picture, [row.points[2 * j], 0, row.points[2 * j], weight / largest]),
  );
  stroke(pen, picture.palette.muted, 2);
}

/** The plot without its legend and probes, which a small pane has no room for. */
export const BARE_LINE: Painter[] = [
  paintZero,
  (pen, picture) => picture.transform.plot?.isLabs && paintCurves(pen, picture),
  paintEnds,
  paintLines,
  paintStems,
  paintDots,
  (pen, picture) => (picture.transform.plot?.isLabs || !picture.field) && paintMarks(pen, picture),
  paintFlatAxes,
];

const LINE: Painter[] = [
  ...BARE_LINE,
  (pen, picture) => paintStencil(pen, onLine(picture)),
  (pen, picture) => paintProbes(pen, onLine(picture)),
  paintLegend,
];

/** All that is drawn of a frame of one dimension. */
export function linePainters({ transform }: Picture): Painter[] {
  return transform.plot?.kind === 'history' ? [paintEnds, paintHistory, paintFlatAxes] : LINE;
}
