import { boundsOf, boundsSize, type Bounds, type Point } from '../../geometry/shapes';
import type { Frame } from '../../labs/frame';
import { extent } from '../../math/vector';
import { shown } from '../state/runStore';
import { drawnScene } from '../state/sceneStore';
import { WHOLE_PLOT, useView, type ViewState } from '../state/viewStore';
import { currentPlot, type Plot } from './plotting';
import { shapeLines } from './shapeLines';
import { roundStep } from './ticks';

/** Room round the fitted window for the tools, the axes and the colour bar, in CSS pixels. */
const MARGINS = { left: 100, right: 84, top: 66, bottom: 84 };
const NARROW_MARGINS = { left: 52, right: 62, top: 62, bottom: 36 };
const NARROW_PLOT_MARGINS = { ...NARROW_MARGINS, bottom: 56 };
/** Below either, the picture's controls fold into one row; see devices.css. */
const NARROW_WIDTH = 520;
const LOW_HEIGHT = 460;

/** A linear map between a window's coordinates and CSS pixels. */
interface Lens {
  /** Pixels to a unit, across and up. */
  scales: Point;
  toPixel(point: Point): Point;
  toPlane(pixel: Point): Point;
}

/** The one owner of the map between the plane, or a plot's coordinates, and the picture's CSS pixels. */
export interface Transform extends Lens {
  width: number;
  height: number;
  /** Pixels to a unit of x. */
  scale: number;
  plot?: Plot;
  /** The map of the window that panning and zooming move. */
  lens: Lens;
}

function lensOf(window: Bounds, [width, height]: Point, margins: typeof MARGINS, isStretched: boolean): Lens {
  const room = [width - margins.left - margins.right, height - margins.top - margins.bottom].map((side) =>
    Math.max(40, side),
  );
  const fills = [room[0] / (window.right - window.left), room[1] / (window.top - window.bottom)];
  const [sx, sy] = isStretched ? fills : fills.map(() => Math.min(...fills));
  const [x, y] = [(window.left + window.right) / 2, (window.bottom + window.top) / 2];
  const [across, down] = [margins.left + room[0] / 2, margins.top + room[1] / 2];
  return {
    scales: [sx, sy],
    toPixel: (point) => [across + (point[0] - x) * sx, down - (point[1] - y) * sy],
    toPlane: (pixel) => [x + (pixel[0] - across) / sx, y - (pixel[1] - down) / sy],
  };
}

/** From a plot's coordinates through shares of its axes. What is too small for a logarithmic axis lies on its floor. */
function throughPlot({ across: [left, right], up: [low, high], isLog }: Plot, lens: Lens): Lens {
  const [wide, tall] = [right - left, high - low];
  return {
    scales: [lens.scales[0] / wide, lens.scales[1] / tall],
    toPixel: ([x, y]) =>
      lens.toPixel([(x - left) / wide, ((isLog ? Math.max(low, Math.log10(Math.abs(y))) : y) - low) / tall]),
    toPlane(pixel) {
      const [x, y] = lens.toPlane(pixel);
      return [left + x * wide, isLog ? 10 ** (low + y * tall) : low + y * tall];
    },
  };
}

export function transformOf(
  { window, size }: Pick<ViewState, 'window' | 'size'> = useView.getState(),
  margins?: typeof MARGINS,
  plot = currentPlot(),
): Transform {
  const [width, height] = size;
  const usual =
    width >= NARROW_WIDTH && height >= LOW_HEIGHT ? MARGINS : plot ? NARROW_PLOT_MARGINS : NARROW_MARGINS;
  const lens = lensOf(plot ? useView.getState().plotWindow : window, size, margins ?? usual, !!plot);
  const map = plot ? throughPlot(plot, lens) : lens;
  return { ...map, width, height, scale: map.scales[0], plot, lens };
}

export function frameBounds({ points }: Pick<Frame, 'points'>): Bounds {
  const [[left, right], [bottom, top]] = [extent(points, 0, 2), extent(points, 1, 2)];
  return { left, bottom, right, top };
}

export function tickStep(scale: number): number {
  return roundStep(70 / scale);
}

/** The pitch that drawing snaps to: a tenth of the axes' ticks. */
export function snapStep(axis = 0): number {
  return tickStep(transformOf().scales[axis]) / 10;
}

/** Takes in sources and other marks too, unless they lie so far out that the domain would be lost among them. */
export function boundsWithMarks(frame: Frame): Bounds {
  if (frame.bounds) return frame.bounds;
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
  useView.setState({ plotWindow: WHOLE_PLOT });
  if (window.right > window.left || window.top > window.bottom)
    useView.setState(({ fits }) => ({ window, fits: fits + 1 }));
}

function moveWindow(plot: Plot | undefined, move: (value: number, axis: number) => number): void {
  const key = plot ? 'plotWindow' : 'window';
  const { left, bottom, right, top } = useView.getState()[key];
  useView.setState({
    [key]: { left: move(left, 0), right: move(right, 0), bottom: move(bottom, 1), top: move(top, 1) },
  });
}

export function panBy([dx, dy]: Point, { lens, plot } = transformOf()): void {
  moveWindow(plot, (value, axis) => value + (axis ? dy : -dx) / lens.scales[axis]);
}

export function zoomBy(factor: number, pixel?: Point, { lens, plot, width, height } = transformOf()): void {
  const centre = lens.toPlane(pixel ?? [width / 2, height / 2]);
  const [scale] = lens.scales;
  // Stop before a pixel is finer than the coordinates can tell apart.
  if (factor > 1 ? scale * Math.max(1e-3, ...centre.map(Math.abs)) > 1e12 : scale < 1e-11) return;
  moveWindow(plot, (value, axis) => centre[axis] + (value - centre[axis]) / factor);
}
