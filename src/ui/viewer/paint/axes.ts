import { pointBetween, pointDistance, type Point } from '../../../geometry/shapes';
import { frameBounds, tickStep } from '../camera';
import { COLOUR_MAPS, colourScale } from '../colourScale';
import { webgl } from '../gl/renderer';
import type { Picture } from '../picture';
import { roundStep, tickLabel, ticksBetween } from '../ticks';
import { stroke, write, type Pen } from './pen';

function flatTicks({ transform }: Picture): {
  step: number;
  across: [number, number][];
  up: [number, number][];
} {
  const { toPlane, toPixel, width, height, scale } = transform;
  const [[left, top], [right, bottom]] = [toPlane([0, 0]), toPlane([width, height])];
  const step = tickStep(scale);
  return {
    step,
    across: ticksBetween(left, right, step).map((x) => [x, toPixel([x, 0])[0]]),
    up: ticksBetween(bottom, top, step).map((y) => [y, toPixel([0, y])[1]]),
  };
}

export function paintGrid(pen: Pen, picture: Picture): void {
  if (picture.view.isSurface) return;
  const { across, up } = flatTicks(picture);
  pen.fillStyle = picture.palette.grid;
  for (const [, x] of across) pen.fillRect(Math.round(x), 0, 1, picture.transform.height);
  for (const [, y] of up) pen.fillRect(0, Math.round(y), picture.transform.width, 1);
}

export function paintFlatAxes(pen: Pen, picture: Picture): void {
  const { width, height } = picture.transform;
  const { step, across, up } = flatTicks(picture);
  for (const [value, x] of across)
    if (x > 40 && x < width - 40) write(pen, picture, tickLabel(value, step), [x, height - 11], 'center');
  for (const [value, y] of up)
    if (y > 74 && y < height - 26) write(pen, picture, tickLabel(value, step), [6, y], 'left');
  write(pen, picture, 'x', [width - 12, height - 11], 'center', true);
  write(pen, picture, 'y', [10, 58], 'center', true);
}

/** Ticks along the two sides of the floor that face the viewer. */
export function paintSurfaceAxes(pen: Pen, picture: Picture): void {
  const project = webgl.renderer?.project;
  if (!project || !picture.shown) return;
  const { left, bottom, right, top } = frameBounds(picture.shown.frame);
  const centre = project([(left + right) / 2, (bottom + top) / 2], 0);
  const axes = [
    {
      name: 'x',
      low: left,
      high: right,
      sides: [bottom, top],
      at: (along: number, side: number): Point => project([along, side], 0),
    },
    {
      name: 'y',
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
