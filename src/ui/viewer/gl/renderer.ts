import type { Point } from '../../../geometry/shapes';
import type { Picture } from '../picture';

/** What the rest of the page may ask of the WebGL view. */
export interface FieldRenderer {
  /** The pixel of a point of the plane at a share of the surface's height. */
  project(point: Point, share: number): Point;
  /** Renders a picture and hands over the canvas. It is blank again once `read` returns. */
  capture(picture: Picture, pixelRatio: number, read: (canvas: HTMLCanvasElement) => void): void;
}

/** `renderer` is unset without WebGL. `onRender` lets the labels follow the surface as it turns. */
export const webgl: { renderer?: FieldRenderer; onRender?(): void } = {};
