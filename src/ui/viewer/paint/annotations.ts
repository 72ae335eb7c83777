import type { CurveLayer } from '../../../labs/frame';
import { formatNumber } from '../../../math/format';
import { maxAbs } from '../../../math/vector';
import type { ViewState } from '../../state/viewStore';
import { COLOUR_MAPS, colourScale } from '../colourScale';
import type { Picture } from '../picture';
import { ring, stroke, trace, write, type Pen } from './pen';

export function showsLayer(
  { layers }: Pick<ViewState, 'layers'>,
  { name, hidden }: Pick<CurveLayer, 'name' | 'hidden'>,
): boolean {
  return layers[name] ?? !hidden;
}

/** Switched as a layer of curves is. */
export const TRACERS = { name: 'tracers', label: 'Tracers' };

const GROUND = '#a07c4c';

/** Down to the foot of the plot. */
function fillBelow(pen: Pen, picture: Picture, lines: Float64Array[]): void {
  const { plot, toPlane, height } = picture.transform;
  const floor = plot?.up[0] ?? toPlane([0, height])[1];
  pen.beginPath();
  for (const line of lines)
    trace(pen, picture, [...line, line[line.length - 2], floor, line[0], floor], true);
  pen.fillStyle = `${GROUND}59`;
  pen.fill();
}

/** A colour that reads over the field on show: dark on a diverging map, whose middle is pale, and else white. */
export function overField({ field, palette }: Picture): string {
  return !field ? palette.muted : colourScale(field).map === 'diverging' ? '#1b2330' : '#ffffff';
}

export function paintCurves(pen: Pen, picture: Picture): void {
  const { shown, view, palette, field } = picture;
  // Over a colour map, white reads in both themes.
  const light = field && shown?.frame.dimension !== 1 ? '#ffffff' : palette.muted;
  for (const layer of shown?.frame.curves ?? []) {
    if (!showsLayer(view, layer)) continue;
    if (layer.style === 'ground') fillBelow(pen, picture, layer.lines);
    pen.beginPath();
    for (const line of layer.lines) trace(pen, picture, line, layer.closed);
    if (layer.style === 'ground') stroke(pen, GROUND, 1.8);
    else if (layer.style === 'front') stroke(pen, palette.ink, 2);
    else if (layer.style === 'trace') stroke(pen, `${palette.muted}b0`, 1);
    else if (layer.style === 'stream') stroke(pen, `${overField(picture)}80`, 1);
    else if (layer.style === 'guide') stroke(pen, light, 1.2, [4, 4]);
    else stroke(pen, '#f0437a', 1.8);
  }
}

/** A finer mesh would be a grey wash, and slow to stroke. */
const MOST_TRIANGLES = 12_000;

export function paintMesh(pen: Pen, picture: Picture): void {
  const { shown, field, view, palette } = picture;
  const { isMeshed, points = [], triangles = [] } = shown?.frame ?? {};
  if (!isMeshed || (field && !view.showsNodes) || triangles.length > 3 * MOST_TRIANGLES) return;
  pen.beginPath();
  for (let corner = 0; corner < triangles.length; corner++) {
    const [from, to] = [triangles[corner], triangles[corner % 3 === 2 ? corner - 2 : corner + 1]];
    // An inner edge appears once each way.
    if (from < to)
      trace(pen, picture, [points[2 * from], points[2 * from + 1], points[2 * to], points[2 * to + 1]]);
  }
  stroke(pen, field ? '#00000038' : `${palette.muted}80`, 0.7);
}

/** Ghosts and other auxiliary points belong to the nodes, and show with them. */
export function paintMarks(pen: Pen, picture: Picture): void {
  const { shown, field, view, palette, transform } = picture;
  if (field && !view.showsNodes) return;
  (view.inspection?.marks ?? shown?.frame.marks)?.forEach(({ label, points, scale = 1 }, index) => {
    const colour = [palette.ghost, palette.neumann, palette.robin, palette.accent, palette.muted][index % 5];
    pen.beginPath();
    for (let i = 0; i < points.length; i += 2)
      ring(pen, transform.toPixel([points[i], points[i + 1]]), scale * (field ? 1.3 : 2.2));
    ring(pen, [transform.width - 16, transform.height - 36 - 16 * index], 2.5);
    stroke(pen, colour, field ? 0.8 : 1.1);
    write(pen, picture, label, [transform.width - 25, transform.height - 36 - 16 * index], 'right');
  });
}

/** The inspected node's weights: red for positive, blue for negative, with area growing with size. */
export function paintStencil(pen: Pen, picture: Picture): void {
  const { view, transform, palette } = picture;
  // The weights would hide the node's cardinal function.
  if (!view.inspection?.rows.length || view.instrument === 'cardinal') return;
  const { points, weights } = view.inspection.rows[0];
  const centre = transform.toPixel(view.inspection.point);
  const pixels = Array.from(weights, (_, j) => transform.toPixel([points[2 * j], points[2 * j + 1]]));
  pen.beginPath();
  for (const pixel of pixels.length <= 150 ? pixels : []) {
    pen.moveTo(...centre);
    pen.lineTo(...pixel);
  }
  stroke(pen, `${palette.ink}55`, 0.8);
  const largest = maxAbs(weights) || 1;
  pixels.forEach((pixel, j) => {
    pen.beginPath();
    ring(pen, pixel, 2.2 + 5 * Math.sqrt(Math.abs(weights[j]) / largest));
    pen.fillStyle = COLOUR_MAPS.diverging(weights[j] > 0 ? 0.85 : 0.12);
    pen.fill();
    stroke(pen, palette.canvas, 0.8);
  });
  pen.beginPath();
  ring(pen, centre, 10);
  stroke(pen, palette.ink, 1.5);
}

export function paintLabels(pen: Pen, picture: Picture): void {
  for (const { text, at } of picture.shown?.frame.labels ?? []) {
    const [across, down] = picture.transform.toPixel(at);
    write(pen, picture, text, [across, down - 11], 'center', true);
  }
}

export function paintProbes(pen: Pen, picture: Picture): void {
  const { shown, field, transform, palette } = picture;
  const up = shown?.frame.axes?.[1] ?? 'y';
  for (const { x, [up]: y = 0, ...readings } of shown?.frame.probes.slice(0, 50) ?? []) {
    const [across, down] = transform.toPixel([x, y]);
    const name = field && field.name in readings ? field.name : Object.keys(readings)[0];
    pen.beginPath();
    ring(pen, [across, down], 4);
    stroke(pen, palette.ink, 1.5);
    if (name)
      write(
        pen,
        picture,
        `${name} = ${formatNumber(readings[name], 6)}`,
        [across + 10, down - 10],
        'left',
        true,
      );
  }
}
