import { pointAt } from '../../geometry/nearestPoint';
import type { Point } from '../../geometry/shapes';
import { nodeCount } from '../../labs/frame';
import { clamp, tabulate } from '../../math/vector';
import { COLOUR_MAPS, colourScale, type ColourScale } from '../viewer/colourScale';
import { nodeDots } from '../viewer/nodeDots';
import { stroke, type Pen, type ShareGrid } from '../viewer/paint/pen';
import type { Picture } from '../viewer/picture';
import { levelCutter, thinned, type Relief } from './bands';

/** Bands from one contour to the next, and over a scale that has no contours, such as that of a rough error. */
const BANDS_A_CONTOUR = 3;
const PLAIN_BANDS = 24;
/** How far a band's edge may stray, in pixels. */
const TOLERANCE = 0.1;
/** The most samples of a grid that are kept, across and up. */
const GRID = [360, 180];

function traceLines(pen: Pen, lines: Point[][]): void {
  pen.beginPath();
  for (const line of lines)
    thinned(line, TOLERANCE).forEach((point, i) => pen[i ? 'lineTo' : 'moveTo'](...point));
}

/** From 0 to 1, of "#rrggbb" or "rgb(r, g, b)". */
function brightness(colour: string): number {
  const [red, green, blue] = colour.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
    : (colour.match(/\d+/g) ?? []).map(Number);
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}

/** Each band covers all that lies above its lower level, so that no seams show between them. */
function paintBands(pen: Pen, relief: Relief, { map, contours }: ColourScale, showsContours: boolean): void {
  const cut = levelCutter(relief);
  // Band k starts where share * count + offset = k. The offset of 1/2 keeps a constant field off the levels.
  const [count, offset] = contours.count
    ? [BANDS_A_CONTOUR * contours.count, BANDS_A_CONTOUR * contours.offset]
    : [PLAIN_BANDS, 0.5];
  const lines: { colour: string; contours: Point[][] }[] = [];
  for (let k = Math.floor(offset); k < count + offset; k++) {
    // Just off the level, so that round-off on a plateau there draws no pattern.
    const level = (k - offset) / count - 1e-6;
    const found = cut(level);
    const colour = COLOUR_MAPS[map](clamp(level + 0.5 / count, 0, 1));
    traceLines(pen, found.loops);
    pen.fillStyle = colour;
    pen.fill('evenodd');
    if (showsContours && contours.count && k % BANDS_A_CONTOUR === 0)
      lines.push({ colour, contours: found.contours });
  }
  for (const line of lines) {
    traceLines(pen, line.contours);
    stroke(pen, brightness(line.colour) < 0.3 ? '#ffffff42' : '#00000042', 1);
  }
}

/** What the graphics card draws of a flat picture: the field, as bands of colour, and the nodes. */
export function paintVectorField(pen: Pen, { shown, field, view, palette, transform }: Picture): void {
  if (!shown || shown.frame.dimension === 1) return;
  const { frame } = shown;
  const pixels = Array.from({ length: nodeCount(frame) }, (_, i) =>
    transform.toPixel(pointAt(frame.points, i)),
  );
  // A bit for each side of the picture that a node lies beyond.
  const beyond = pixels.map(
    ([x, y]) => +(x < 0) | (+(x > transform.width) << 1) | (+(y < 0) << 2) | (+(y > transform.height) << 3),
  );
  const triangles = (frame.triangles ?? new Uint32Array(0)).filter((_, i, all) => {
    const first = i - (i % 3);
    return !(beyond[all[first]] & beyond[all[first + 1]] & beyond[all[first + 2]]);
  });
  const scale = field && colourScale(field);
  const values = tabulate(pixels.length, (i) => (field && scale?.share(field.values[i])) ?? 0);
  const relief = { points: pixels.flat(), triangles, values };
  if (scale) paintBands(pen, relief, scale, view.showsContours);
  else {
    traceLines(pen, levelCutter(relief)(0).loops);
    pen.fillStyle = palette.sunken;
    pen.fill('evenodd');
  }

  const { size, opacity } = nodeDots(frame, transform, !!field);
  if ((field && !view.showsNodes) || !opacity) return;
  const alpha = Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0');
  const colours = Array.from(values, (share) =>
    !scale
      ? palette.accent
      : `${brightness(COLOUR_MAPS[scale.map](share)) < 0.42 ? '#ffffff' : '#000000'}${alpha}`,
  );
  for (const colour of new Set(colours)) {
    pen.beginPath();
    // A line of no length with round ends is a dot, in a quarter of the characters of a circle.
    pixels.forEach((pixel, i) => {
      if (beyond[i] || colours[i] !== colour) return;
      pen.moveTo(...pixel);
      pen.lineTo(...pixel);
    });
    stroke(pen, colour, size);
  }
}

/** A grid of samples as bands that fill a box of pixels. Missing samples leave a gap. */
export function paintVectorGrid(pen: Pen, { shares, columns, scale }: ShareGrid, box: number[]): void {
  const [left, top, width, height] = box;
  const rows = shares.length / columns;
  const [across, down] = [columns, rows].map((count, axis) => clamp(count, 2, GRID[axis]));
  const points: number[] = [];
  const values: number[] = [];
  const triangles: number[] = [];
  for (let j = 0; j < down; j++) {
    for (let i = 0; i < across; i++) {
      const [column, row] = [(i * (columns - 1)) / (across - 1), (j * (rows - 1)) / (down - 1)].map(
        Math.round,
      );
      points.push(left + (width * column) / (columns - 1), top + height * (rows > 1 ? row / (rows - 1) : j));
      const last = values.push(shares[row * columns + column]) - 1;
      const [a, b, c, d] = [last - across - 1, last - across, last - 1, last];
      if (i && j && !Number.isNaN(values[a] + values[b] + values[c] + values[d]))
        triangles.push(a, b, d, a, d, c);
    }
  }
  paintBands(pen, { points, triangles, values }, scale, false);
}
