import { boundsOf, boundsSize, type Bounds, type Point } from '../../geometry/shapes';
import type { Frame } from '../../labs/frame';
import { extent } from '../../math/vector';
import { shown } from '../state/runStore';
import { drawnScene } from '../state/sceneStore';
import { useView, type ViewState } from '../state/viewStore';
import { shapeLines } from './shapeLines';
import { roundStep } from './ticks';

/** Room round the fitted window for the tools, the axes and the colour bar, in CSS pixels. */
const MARGINS = { left: 100, right: 84, top: 66, bottom: 84 };
const NARROW_MARGINS = { left: 52, right: 62, top: 92, bottom: 36 };

/** The one owner of the map between the plane and the picture's CSS pixels. */
export interface Transform {
  width: number;
  height: number;
  /** Pixels to a unit of length. */
  scale: number;
  toPixel(point: Point): Point;
  toPlane(pixel: Point): Point;
}

export function transformOf(
  { window, size: [width, height] }: Pick<ViewState, 'window' | 'size'> = useView.getState(),
  margins = width < 520 ? NARROW_MARGINS : MARGINS,
): Transform {
  const room = [width - margins.left - margins.right, height - margins.top - margins.bottom].map((side) =>
    Math.max(40, side),
  );
  const scale = Math.min(room[0] / (window.right - window.left), room[1] / (window.top - window.bottom));
  const [x, y] = [(window.left + window.right) / 2, (window.bottom + window.top) / 2];
  const [across, down] = [margins.left + room[0] / 2, margins.top + room[1] / 2];
  return {
    width,
    height,
    scale,
    toPixel: (point) => [across + (point[0] - x) * scale, down - (point[1] - y) * scale],
    toPlane: (pixel) => [x + (pixel[0] - across) / scale, y - (pixel[1] - down) / scale],
  };
}

export function frameBounds({ points }: Pick<Frame, 'points'>): Bounds {
  const [[left, right], [bottom, top]] = [extent(points, 0, 2), extent(points, 1, 2)];
  return { left, bottom, right, top };
}

export function tickStep(scale: number): number {
  return roundStep(70 / scale);
}

/** The pitch that drawing snaps to: a tenth of the axes' ticks. */
export function snapStep(): number {
  return tickStep(transformOf().scale) / 10;
}

/** Takes in sources and other marks too, unless they lie so far out that the domain would be lost among them. */
function boundsWithMarks(frame: Frame): Bounds {
  const own = frameBounds(frame);
  const corners = [own, ...(frame.marks ?? []).filter(({ points }) => points.length).map(frameBounds)];
  const all = boundsOf(
    corners.flatMap(({ left, bottom, right, top }): Point[] => [
      [left, bottom],
      [right, top],
    ]),
  );
  return boundsSize(all) <= 3 * boundsSize(own) ? all : own;
}

export function fitView(): void {
  const [now, { domain }] = [shown(), drawnScene()];
  const drawn = domain
    .filter(({ op = 'add' }) => op === 'add')
    .flatMap((shape) => shapeLines(shape).flatMap(({ points }) => points));
  const window =
    now && (drawnScene(now.scene).domain === domain || !drawn.length)
      ? boundsWithMarks(now.frame)
      : boundsOf(drawn);
  if (window.right > window.left || window.top > window.bottom)
    useView.setState(({ fits }) => ({ window, fits: fits + 1 }));
}

export function panBy([dx, dy]: Point, { scale } = transformOf()): void {
  const { left, bottom, right, top } = useView.getState().window;
  const [x, y] = [-dx / scale, dy / scale];
  useView.setState({ window: { left: left + x, right: right + x, bottom: bottom + y, top: top + y } });
}

export function zoomBy(
  factor: number,
  pixel?: Point,
  { toPlane, width, height, scale } = transformOf(),
): void {
  const [x, y] = toPlane(pixel ?? [width / 2, height / 2]);
  // Stop before a pixel is finer than the coordinates can tell apart.
  if (factor > 1 ? scale * Math.max(1e-3, Math.abs(x), Math.abs(y)) > 1e12 : scale < 1e-11) return;
  const { left, bottom, right, top } = useView.getState().window;
  const about = (value: number, centre: number): number => centre + (value - centre) / factor;
  useView.setState({
    window: { left: about(left, x), right: about(right, x), bottom: about(bottom, y), top: about(top, y) },
  });
}
