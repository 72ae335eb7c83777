import type { Point } from '../../../geometry/shapes';
import { typeScale } from '../../state/viewStore';
import { FONT } from '../../theme';
import type { ColourScale } from '../colourScale';
import type { Picture } from '../picture';

/** Places on a colour scale, row by row from the top; NaN where there is none. */
export interface ShareGrid {
  shares: Float32Array;
  columns: number;
  scale: ColourScale;
}

/** A canvas context scaled to CSS pixels, or its stand-in that writes SVG. */
export type Pen = CanvasRenderingContext2D & {
  /** Only the stand-in has it, and prefers it to an image. */
  fillGrid?(grid: ShareGrid, box: [left: number, top: number, width: number, height: number]): void;
};

export type Painter = (pen: Pen, picture: Picture) => void;

/** Adds a line of interleaved plane coordinates to the path. */
export function trace(pen: Pen, { transform }: Picture, line: ArrayLike<number>, closed = false): void {
  for (let i = 0; i < line.length; i += 2)
    pen[i ? 'lineTo' : 'moveTo'](...transform.toPixel([line[i], line[i + 1]]));
  if (closed) pen.closePath();
}

export function stroke(pen: Pen, colour: string, width: number, dashes: number[] = []): void {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: 'round', lineCap: 'round' });
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

/** Adds a circle to the path. */
export function ring(pen: Pen, [x, y]: Point, radius: number): void {
  pen.moveTo(x + radius, y);
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Text with a halo, so that it reads over the field. */
export function write(
  pen: Pen,
  { palette, view }: Picture,
  text: string,
  [x, y]: Point,
  align: CanvasTextAlign,
  isStrong = false,
): void {
  Object.assign(pen, {
    font: `${isStrong ? '600 ' : ''}${(isStrong ? 12 : 11) * typeScale(view)}px ${FONT}`,
    textAlign: align,
    textBaseline: 'middle',
    lineJoin: 'round',
  });
  Object.assign(pen, {
    strokeStyle: palette.canvas,
    lineWidth: 3,
    fillStyle: isStrong ? palette.ink : palette.muted,
  });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}
