import type { Point } from '../../geometry/shapes';

/** Takes (x, y) to (a x + c y + e, b x + d y + f). */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];
export const DEGREE = Math.PI / 180;

export const shift = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];
export const stretch = (x: number, y: number): Affine => [x, 0, 0, y, 0, 0];

export function turn(radians: number): Affine {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return [cos, sin, -sin, cos, 0, 0];
}

export function mapPoint([a, b, c, d, e, f]: Affine, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The last map acts first. */
export function compose(...maps: Affine[]): Affine {
  return maps.reduce((outer, [a, b, c, d, e, f]) => {
    const linear: Affine = [outer[0], outer[1], outer[2], outer[3], 0, 0];
    return [...mapPoint(linear, [a, b]), ...mapPoint(linear, [c, d]), ...mapPoint(outer, [e, f])];
  }, IDENTITY);
}
