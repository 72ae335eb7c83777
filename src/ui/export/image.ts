import { frameCaption } from '../../labs/frame';
import { UserError } from '../../math/errors';
import { withPngScene } from '../../scene/png';
import { webgl } from '../viewer/gl/renderer';
import { paintGrid } from '../viewer/paint/axes';
import { paintOverlay } from '../viewer/paint/overlay';
import { write, type Painter, type Pen } from '../viewer/paint/pen';
import { currentPicture, type Picture } from '../viewer/picture';
import { paintExportedTracers } from '../viewer/tracers/paint';
import { picturedScene } from './solved';

/** Graphics cards commonly stop here. */
const MAX_SIDE = 8192;

/** A canvas for the view at `scale` pixels to a CSS pixel. Sides are even, as video needs. */
export function exportPen({ view }: Picture, scale: number): Pen {
  const [width, height] = view.size.map((side) => 2 * Math.round((side * scale) / 2));
  if (Math.max(width, height) > MAX_SIDE)
    throw new UserError(`The picture would be over ${MAX_SIDE} pixels across; choose a smaller scale.`);
  const pen = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', {
    willReadFrequently: true,
  }) as Pen;
  pen.scale(width / view.size[0], height / view.size[1]);
  return pen;
}

/** The field as the graphics card draws it, at `scale` pixels to a CSS pixel. */
export function paintRaster(scale: number): Painter {
  return (pen, picture) => {
    const { renderer } = webgl;
    if (!renderer) throw new UserError('Pictures need WebGL 2, which this browser does not offer.');
    renderer.capture(picture, scale, (canvas) => pen.drawImage(canvas, 0, 0, ...picture.view.size));
  };
}

/** Renders the picture afresh from its data, with axes, colour bar and caption. */
export function paintExport(pen: Pen, picture: Picture, paintField: Painter): void {
  const { view, palette, shown } = picture;
  pen.fillStyle = palette.canvas;
  pen.fillRect(0, 0, ...view.size);
  paintGrid(pen, picture);
  paintField(pen, picture);
  paintExportedTracers(pen, picture);
  paintOverlay(pen, picture);
  const caption = [picture.scene.title, shown && frameCaption(shown.frame)].filter(Boolean).join('   ');
  write(pen, picture, caption, [16, 22], 'left', true);
}

/** The file carries its scene. */
export async function viewPng(scale: number): Promise<Blob> {
  const [picture, scene] = [currentPicture(), picturedScene()];
  const pen = exportPen(picture, scale);
  paintExport(pen, picture, paintRaster(scale));
  const plain = await new Promise<Blob>((resolve, reject) =>
    pen.canvas.toBlob((blob) =>
      blob
        ? resolve(blob)
        : reject(new UserError('The picture is too large for this browser; choose a smaller scale.')),
    ),
  );
  return new Blob([withPngScene(new Uint8Array(await plain.arrayBuffer()), scene)], { type: plain.type });
}
