import { pointBetween, pointDistance, type Point } from '../../../geometry/shapes';
import { frameAxes } from '../../../labs/frame';
import { frameBounds, tickStep } from '../camera';
import { COLOUR_MAPS, colourScale, powerLabel } from '../colourScale';
import { webgl } from '../gl/renderer';
import type { Picture } from '../picture';
import { roundStep, tickLabel, ticksBetween } from '../ticks';
import { stroke, write, type Pen } from './pen';

type Tick = [label: string, pixel: number];

function flatTicks({ transform }: Picture): { across: Tick[]; up: Tick[] } {
  const { toPlane, toPixel, width, height, scales, plot } = transform;
  const [[left, top], [right, bottom]] = [toPlane([0, 0]), toPlane([width, height])];
  const linear = (low: number, high: number, axis: number): Tick[] => {
    const step = tickStep(scales[axis] * (plot && axis ? 1.5 : 1));
    return ticksBetween(low, high, step).map((at) => [tickLabel(at, step), toPixel([at, at])[axis]]);
  };
  const across = linear(left, right, 0);
  if (!plot?.isLog) return { across, up: plot?.names[1] === '' ? [] : linear(bottom, top, 1) };
  const powers = ticksBetween(
    Math.max(plot.up[0], Math.log10(bottom)),
    Math.log10(top),
    Math.ceil(40 / scales[1]),
  );
  return { across, up: powers.map((power) => [powerLabel(power), toPixel([0, 10 ** power])[1]]) };
}

export function paintGrid(pen: Pen, picture: Picture): void {
  if (picture.view.isSurface) return;
  const { across, up } = flatTicks(picture);
  pen.fillStyle = picture.palette.grid;
  for (const [, x] of across) pen.fillRect(Math.round(x), 0, 1, picture.transform.height);
  for (const [, y] of up) pen.fillRect(0, Math.round(y), picture.transform.width, 1);
}

export function paintFlatAxes(pen: Pen, picture: Picture): void {
  const { width, height, plot } = picture.transform;
  const names = plot?.names ?? ['x', 'y'];
  const { across, up } = flatTicks(picture);
  for (const [label, x] of across)
    if (x > 40 && x < width - 40) write(pen, picture, label, [x, height - 11], 'center');
  for (const [label, y] of up) if (y > 74 && y < height - 26) write(pen, picture, label, [6, y], 'left');
  write(pen, picture, names[0], [width - 12, height - 11], 'center', true);
  write(pen, picture, names[1], [6, 58], 'left', true);
}

/** Ticks along the two sides of the floor that face the viewer. */
export function paintSurfaceAxes(pen: Pen, picture: Picture): void {
  const project = webgl.renderer?.project;
  if (!project || !picture.shown) return;
  const { left, bottom, right, top } = frameBounds(picture.shown.frame);
  const centre = project([(left + right) / 2, (bottom + top) / 2], 0);
  const names = frameAxes(picture.shown.frame);
  const axes = [
    {
      name: names[0],
      low: left,
      high: right,
      sides: [bottom, top],
      at: (along: number, side: number): Point => project([along, side], 0),
    },
    {
      name: names[1],
      low: bottom,
      high: top,
      sides: [left, right],
      at: (along: number, side: number): Point => project([side, along], 0),
    },
  ];
  for (const { name, low, high, sides, at } of axes) {
    const [side] = sides.sort((a, b) => at((low + high) / 2, b)[1] - at((low + high) / 2, a)[1]);
    const middle = at((low + high) / 2, side);
    const outside = ([x, y]: Point, pixels: number): Point => {
      const [dx, dy] = pointBetween(centre, middle, 1 + pixels / (pointDistance(centre, middle) || 1));
      return [x + dx - middle[0], y + dy - middle[1]];
    };
    const step = roundStep((high - low) / Math.max(1, pointDistance(at(low, side), at(high, side)) / 60));
    for (const value of ticksBetween(low, high, step))
      write(pen, picture, tickLabel(value, step), outside(at(value, side), 18), 'center');
    write(pen, picture, name, outside(middle, 42), 'center', true);
  }
}

export function paintColourBar(pen: Pen, picture: Picture): void {
  const { field, transform, palette } = picture;
  if (!field) return;
  const { map, ticks } = colourScale(field);
  const length = Math.min(260, 0.5 * transform.height);
  const [x, foot] = [transform.width - 22, (transform.height + length) / 2];
  const gradient = pen.createLinearGradient(0, foot, 0, foot - length);
  for (let i = 0; i <= 32; i++) gradient.addColorStop(i / 32, COLOUR_MAPS[map](i / 32));
  pen.beginPath();
  pen.roundRect(x, foot - length, 12, length, 3);
  pen.fillStyle = gradient;
  pen.fill();
  stroke(pen, palette.line, 1);
  for (const { share, label } of ticks) write(pen, picture, label, [x - 6, foot - share * length], 'right');
  write(
    pen,
    picture,
    field.scale === 'log' ? `|${field.name}|` : field.name,
    [x + 12, foot - length - 18],
    'right',
    true,
  );
}
