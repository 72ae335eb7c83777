export type Point = [x: number, y: number];

export type Operation = 'add' | 'subtract' | 'intersect';

export type Outline =
  /** Edge i runs from point i to the next. */
  | { shape: 'polygon'; points: Point[] }
  /** Edges 0 to 3 are the bottom, right, top and left. */
  | { shape: 'rectangle'; from: Point; to: Point }
  | { shape: 'circle'; center: Point; radius: number }
  /** `angle` turns the first axis anticlockwise, in degrees. */
  | { shape: 'ellipse'; center: Point; radii: Point; angle?: number }
  /** The smooth closed curve through the points. */
  | { shape: 'spline'; points: Point[] }
  /** `radius` is a formula in theta, from 0 to 2 pi. */
  | { shape: 'polar'; center: Point; radius: string }
  /** A domain of one dimension, which stands alone. Edges 0 and 1 are its ends. */
  | { shape: 'interval'; from: number; to: number; periodic?: boolean };

export type Shape = Outline & { name: string; op?: Operation };

export const MAX_SHAPES = 200;
export const MAX_VERTICES = 20_000;

export interface Bounds {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export function boundsOf(points: Iterable<Point>): Bounds {
  const bounds = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.top = Math.max(bounds.top, y);
  }
  return bounds;
}

export function boundsSize({ left, bottom, right, top }: Bounds): number {
  return Math.max(right - left, top - bottom);
}

/** Lengths under this are rounding noise, for a figure of this size this far from the origin. */
export function boundsTolerance(bounds: Bounds): number {
  return 1e-10 * boundsSize(bounds) + 1e-15 * Math.max(...Object.values(bounds).map(Math.abs));
}

export function pointDistance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function pointBetween(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** The unit vector to the right of a direction. */
export function rightNormal([dx, dy]: Point): Point {
  const length = Math.hypot(dx, dy);
  return [dy / length, -dx / length];
}

export function rectangleCorners(from: Point, to: Point): Point[] {
  const { left, bottom, right, top } = boundsOf([from, to]);
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function shapeEdgeCount(shape: Outline): number {
  if (shape.shape === 'interval') return 2;
  return shape.shape === 'polygon' ? shape.points.length : shape.shape === 'rectangle' ? 4 : 1;
}
