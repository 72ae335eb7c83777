import { intervalOf } from '../../../geometry/spline';
import { frameCaption, type Field, type Frame } from '../../../labs/frame';
import { keptFrames } from '../../state/driver';
import type { Shown } from '../../state/runStore';
import { COLOUR_MAPS, colourScale } from '../colourScale';
import { paintColourBar } from '../paint/axes';
import { stroke, write, type Pen, type ShareGrid } from '../paint/pen';
import type { Picture } from '../picture';
import type { Span } from '../plotting';
import { fieldNamed, graphOf, heightAt } from './graph';
import { spanOver } from './layout';

const [COLUMNS, ROWS, SHADES] = [720, 360, 256];

/** The colour map as packed pixels, which a canvas is the one to parse. */
function shadesOf(map: keyof typeof COLOUR_MAPS): Uint32Array {
  const pen = blankPen(SHADES, 1);
  for (let i = 0; i < SHADES; i++) {
    pen.fillStyle = COLOUR_MAPS[map](i / (SHADES - 1));
    pen.fillRect(i, 0, 1, 1);
  }
  return new Uint32Array(pen.getImageData(0, 0, SHADES, 1).data.buffer);
}

function blankPen(width: number, height: number): Pen {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true }) as Pen;
}

const sampled = new WeakMap<Field, Float64Array>();

function rowOf(now: Shown, frame: Frame, name: string, [left, right]: Span): Float64Array {
  const field = fieldNamed(frame, name);
  if (!field) return new Float64Array(COLUMNS).fill(NaN);
  let row = sampled.get(field);
  if (!row) {
    const graph = graphOf(now, field, frame);
    row = new Float64Array(COLUMNS).map((_, i) =>
      heightAt(graph, left + ((right - left) * (i + 0.5)) / COLUMNS),
    );
    sampled.set(field, row);
  }
  return row;
}

interface Raster {
  frames: Frame[];
  /** With the range of all the frames. */
  field: Field;
  canvas: HTMLCanvasElement;
  grid: ShareGrid;
}

/** Linear in x and in t; the latest time is the top row. */
function rasterOf(now: Shown, frames: Frame[], own: Field, across: Span, [start, end]: Span): Raster {
  const [low, high] = spanOver(frames, own.name);
  const field: Field = { ...own, range: own.scale === 'log' ? [0, Math.max(-low, high)] : [low, high] };
  const scale = colourScale(field);
  const shades = shadesOf(scale.map);
  const times = frames.map(({ time = 0 }) => time);
  const height = Math.min(ROWS, Math.ceil((ROWS * (times[times.length - 1] - start)) / (end - start)) || 1);
  const pen = blankPen(COLUMNS, height);
  const image = pen.createImageData(COLUMNS, height);
  const pixels = new Uint32Array(image.data.buffer);
  const shares = new Float32Array(pixels.length).fill(NaN);
  for (let row = 0; row < height && frames.length > 1; row++) {
    const t = start + (times[times.length - 1] - start) * (1 - (row + 0.5) / height);
    const k = intervalOf(times, t);
    const weight = (t - times[k]) / (times[k + 1] - times[k]) || 0;
    const [before, after] = [k, k + 1].map((index) => rowOf(now, frames[index], own.name, across));
    for (let i = 0; i < COLUMNS; i++) {
      const share = scale.share(before[i] + weight * (after[i] - before[i]));
      shares[row * COLUMNS + i] = share;
      if (!Number.isNaN(share)) pixels[row * COLUMNS + i] = shades[Math.round(share * (SHADES - 1))];
    }
  }
  pen.putImageData(image, 0, 0);
  return { frames, field, canvas: pen.canvas, grid: { shares, columns: COLUMNS, scale } };
}

let raster: Raster | undefined;

/** The kept frames, x across and t up, with a line at the frame on show. */
export function paintHistory(pen: Pen, picture: Picture): void {
  const { shown, field, transform, palette } = picture;
  const frames = keptFrames();
  if (!shown || !field || !transform.plot || !frames.length) return;
  const { across, up } = transform.plot;
  if (raster?.frames !== frames || raster.field.name !== field.name)
    raster = rasterOf(shown, frames, field, across, up);
  const [left, top] = transform.toPixel([across[0], frames[frames.length - 1].time ?? 0]);
  const [right, bottom] = transform.toPixel([across[1], up[0]]);
  if (pen.fillGrid) pen.fillGrid(raster.grid, [left, top, right - left, bottom - top]);
  else pen.drawImage(raster.canvas, left, top, right - left, bottom - top);
  const [, present] = transform.toPixel([0, shown.frame.time ?? 0]);
  pen.beginPath();
  pen.moveTo(left - 5, present);
  pen.lineTo(right + 5, present);
  stroke(pen, palette.canvas, 3.5);
  stroke(pen, palette.ink, 1.3);
  write(pen, picture, frameCaption(shown.frame) ?? '', [right - 8, present - 11], 'right', true);
  paintColourBar(pen, { ...picture, field: raster.field });
}
