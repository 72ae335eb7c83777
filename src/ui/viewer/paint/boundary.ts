import type { EdgeLine } from '../../../geometry/domain';
import type { Outline } from '../../../geometry/shapes';
import type { EdgeKindSpec } from '../../../labs/lab';
import { edgeColours } from '../../conditionKind';
import { drawnScene } from '../../state/sceneStore';
import type { Picture } from '../picture';
import { shapeLines } from '../shapeLines';
import { ring, stroke, trace, type Pen } from './pen';

/** The boundary as solved, or else the shapes as drawn while the solve is behind. */
function boundaryLines({ shown, scene }: Picture): EdgeLine[] {
  if (shown && drawnScene(shown.scene).domain === scene.domain) return shown.frame.outline ?? [];
  return scene.domain.flatMap((shape) =>
    shapeLines(shape).map(({ edge, points }) => ({
      on: shape.name,
      edge,
      points: Float64Array.from(points.flat()),
    })),
  );
}

export function paintBoundary(pen: Pen, picture: Picture): void {
  const { scene, palette, colourEdges } = picture;
  const colourOf = edgeColours(scene);
  const groups = new Map<EdgeKindSpec['colour'], EdgeLine[]>();
  for (const line of boundaryLines(picture)) {
    const kind = colourOf(line);
    if (!groups.has(kind)) groups.set(kind, []);
    groups.get(kind)?.push(line);
  }
  for (const [kind, lines] of groups) {
    pen.beginPath();
    for (const { points } of lines) trace(pen, picture, points);
    stroke(pen, colourEdges ? palette.canvas : `${palette.canvas}80`, colourEdges ? 4.5 : 2.6);
    stroke(pen, colourEdges ? palette[kind] : palette.muted, colourEdges ? 2.5 : 1.2);
  }
}

function traceShape(pen: Pen, picture: Picture, shape: Outline, only?: number): void {
  pen.beginPath();
  for (const { edge, points } of shapeLines(shape))
    if (only === undefined || edge === only) trace(pen, picture, points.flat());
}

/** The selection, the shape being drawn, and the place of a fault. None of it is exported. */
export function paintEditing(pen: Pen, picture: Picture): void {
  const { scene, palette, transform, fault, view } = picture;
  const { selection, draft, pointer, tool } = view;
  const selected = scene.domain.find(({ name }) => name === selection?.shape);
  if (selected) {
    traceShape(pen, picture, selected);
    stroke(pen, palette.accent, 1.2, [5, 5]);
  }
  if (selected && selection?.edge !== undefined) {
    traceShape(pen, picture, selected, selection.edge);
    stroke(pen, `${palette.accent}55`, 11);
  }
  if (draft?.shape === 'polygon') {
    pen.beginPath();
    trace(pen, picture, [...draft.points, ...(pointer ? [pointer] : [])].flat());
    if (tool === 'polygon')
      draft.points.forEach((point, i) => ring(pen, transform.toPixel(point), i ? 2.5 : 6));
  } else if (draft) traceShape(pen, picture, draft);
  if (draft) {
    stroke(pen, palette.canvas, 4);
    stroke(pen, palette.accent, 2);
  }
  if (fault?.point) {
    pen.beginPath();
    for (const radius of [2, 11]) ring(pen, transform.toPixel(fault.point), radius);
    stroke(pen, palette.canvas, 5);
    stroke(pen, palette.danger, 2.5);
  }
}
