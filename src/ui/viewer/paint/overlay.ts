import { bodyView } from '../bodies';
import type { Picture } from '../picture';
import { plotter } from '../plotting';
import { paintCurves, paintLabels, paintMarks, paintMesh, paintProbes, paintStencil } from './annotations';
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
  paintLabels,
  paintProbes,
  paintProfile,
  paintFlatAxes,
  paintColourBar,
];
const SURFACE = [paintSurfaceAxes, paintColourBar];

/** All that is drawn over the field, on screen and in exports alike. */
export function paintOverlay(pen: Pen, picture: Picture): void {
  const planar = picture.view.isSurface ? SURFACE : FLAT;
  const { dimension, z } = picture.shown?.frame ?? {};
  const painters = z
    ? bodyView()?.BODY_PAINTERS
    : dimension === 1
      ? plotter()?.linePainters(picture)
      : planar;
  for (const paint of painters ?? []) paint(pen, picture);
}
