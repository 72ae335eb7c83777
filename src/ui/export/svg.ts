import type { Pen } from '../viewer/paint/pen';
import { currentPicture } from '../viewer/picture';
import { paintExport, paintRaster } from './image';
import { SvgPen } from './SvgPen';
import { paintVectorField, paintVectorGrid } from './vectorField';

const SURFACE_SCALE = 2;

/** The view in paths and text. Only the lit surface, which has no outlines to trace, is an embedded PNG. */
export function viewSvg(): Blob {
  const picture = currentPicture();
  const ruler = document.createElement('canvas').getContext('2d') as Pen;
  const svg = new SvgPen((text, font) => Object.assign(ruler, { font }).measureText(text).width);
  const pen = svg as unknown as Pen;
  pen.fillGrid = (grid, box) => paintVectorGrid(pen, grid, box);
  const isSurface = picture.view.isSurface && picture.shown?.frame.dimension !== 1;
  paintExport(pen, picture, isSurface ? paintRaster(SURFACE_SCALE) : paintVectorField);
  return new Blob([svg.document(picture.view.size, picture.scene.title ?? '')], { type: 'image/svg+xml' });
}
