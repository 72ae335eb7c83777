import type { Picture } from '../picture';
import { paintCurves, paintMarks, paintMesh, paintProbes, paintStencil } from './annotations';
import { paintColourBar, paintFlatAxes, paintSurfaceAxes } from './axes';
import { paintBoundary } from './boundary';
import { paintNodes, paintProfile } from './examining';
import type { Pen } from './pen';

const FLAT = [
  paintMesh,
  paintNodes,
  paintMarks,
  paintBoundary,
  paintCurves,
  paintStencil,
  paintProbes,
  paintProfile,
  paintFlatAxes,
  paintColourBar,
];
const SURFACE = [paintSurfaceAxes, paintColourBar];

/** All that is drawn over the field, on screen and in exports alike. */
export function paintOverlay(pen: Pen, picture: Picture): void {
  for (const paint of picture.view.isSurface ? SURFACE : FLAT) paint(pen, picture);
}
