import { pointDistance, rectangleCorners, type Point, type Shape } from '../../../geometry/shapes';
import { drawnScene } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { snapStep, transformOf } from '../camera';
import { roundStep, roundTo } from '../ticks';

export interface Pointer {
  pixel: Point;
  point: Point;
  /** How near counts as on something, in units of x; a finger gets more than a mouse. */
  reach: number;
  isFree: boolean;
}

export function pointerAt(pixel: Point, isTouch = false, isFree = false): Pointer {
  const { toPlane, scale } = transformOf();
  return { pixel, point: toPlane(pixel), reach: (isTouch ? 16 : 8) / scale, isFree };
}

/** What happens after a press. `move` starts only once the pointer has left the spot; otherwise it is a click. */
export interface Drag {
  move?(pointer: Pointer): void;
  end?(pointer: Pointer): void;
  click?(pointer: Pointer): void;
}

export type Gesture = (start: Pointer) => Drag;

function cornersOf(shape: Shape): Point[] {
  if (shape.shape === 'rectangle') return rectangleCorners(shape.from, shape.to);
  if (shape.shape === 'interval') return [];
  return 'points' in shape ? shape.points : [shape.center];
}

/** The grid's pitch while snapping, else about a pixel. */
export function pitchFor({ isFree }: Pointer, axis = 0): number {
  return useView.getState().snaps && !isFree ? snapStep(axis) : roundStep(0.4 / transformOf().scales[axis]);
}

/** Snaps to another shape's corner if one is near, else to the grid. */
export function snapped(pointer: Pointer, except?: string): Point {
  const { point, reach, isFree } = pointer;
  const others =
    useView.getState().snaps && !isFree ? drawnScene().domain.filter(({ name }) => name !== except) : [];
  const corner = others.flatMap(cornersOf).find((other) => pointDistance(other, point) < 0.7 * reach);
  return corner ?? [roundTo(point[0], pitchFor(pointer)), roundTo(point[1], pitchFor(pointer, 1))];
}
