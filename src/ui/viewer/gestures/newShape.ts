import { pointDistance, type Outline, type Point } from '../../../geometry/shapes';
import { withNewShape, withShape } from '../../../scene/edits';
import { notify } from '../../state/notices';
import { drawnScene, editDrawing } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { snapStep, transformOf } from '../camera';
import { shapeHolds, shapeLines } from '../shapeLines';
import { roundTo, tidySize } from '../ticks';
import { snapped, type Gesture } from './gesture';

/** A shape from the two ends of a drag. */
type ShapeMaker = (from: Point, to: Point) => Outline;

export const SHAPE_MAKERS = {
  Rectangle: (from, to) => ({ shape: 'rectangle', from, to }),
  Circle: (center, to) => ({ shape: 'circle', center, radius: tidySize(pointDistance(center, to)) }),
  Ellipse: (center, to) => ({
    shape: 'ellipse',
    center,
    radii: [tidySize(to[0] - center[0]), tidySize(to[1] - center[1])],
  }),
  Polygon: (from, to) => ({ shape: 'polygon', points: [from, [to[0], from[1]], to] }),
  'Polar curve': (center, to) => ({
    shape: 'polar',
    center,
    radius: `${tidySize(pointDistance(center, to))}*(1 + 0.2 cos(5 theta))`,
  }),
} satisfies Record<string, ShapeMaker>;

/** Adds a shape under the chosen operation, selects it, and hands the pointer back to the select tool. */
export function addShape(outline: Outline): void {
  const before = drawnScene().domain;
  const { operation } = useView.getState();
  editDrawing((scene) => withNewShape(scene, outline, operation));
  const shape = drawnScene().domain[before.length];
  useView.setState({ draft: undefined, tool: 'select', selection: shape && { shape: shape.name } });
  const rim = shapeLines(outline).flatMap(({ points }) => points.filter((_, i) => i % 32 === 0));
  const isMaterial = (point: Point): boolean =>
    (before.findLast((other) => shapeHolds(other, point)) ?? { op: 'subtract' }).op !== 'subtract';
  if (!shape || operation !== 'add' || !before.length || !rim.every(isMaterial)) return;
  const subtract = (): void =>
    editDrawing((scene) => {
      const added = scene.domain.find(({ name }) => name === shape.name);
      return added ? withShape(scene, added.name, { ...added, op: 'subtract' }) : scene;
    });
  notify({ text: 'That shape lies inside the domain.', action: { label: 'Make it a hole', run: subtract } });
}

export function addCentredShape(make: ShapeMaker): void {
  const { toPlane, width, height } = transformOf();
  const onGrid = (pixel: Point): Point => toPlane(pixel).map((value) => roundTo(value, snapStep())) as Point;
  addShape(make(onGrid([width / 2, height / 2]), onGrid([width / 2 + 70, height / 2 - 50])));
}

export function dragOut(make: ShapeMaker): Gesture {
  return (start) => {
    const from = snapped(start);
    return {
      move: (pointer) => useView.setState({ draft: make(from, snapped(pointer)) }),
      end(pointer) {
        const to = snapped(pointer);
        const outline = make(from, to);
        const sides = [to[0] - from[0], to[1] - from[1]];
        const hasArea =
          outline.shape === 'rectangle' || outline.shape === 'ellipse'
            ? sides.every(Boolean)
            : sides.some(Boolean);
        // Escape during the drag has dropped the draft.
        if (hasArea && useView.getState().tool !== 'select') addShape(outline);
        useView.setState({ draft: undefined });
      },
    };
  };
}
