import type { Point } from '../../geometry/shapes';
import type { Frame } from '../../labs/frame';

/** A field between the nodes, linear on each triangle as it is drawn; undefined off the domain. */
export function valueAt(
  { points, triangles = new Uint32Array(0) }: Frame,
  values: Float64Array,
  [x, y]: Point,
): number | undefined {
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i];
    const b = triangles[i + 1];
    const c = triangles[i + 2];
    const ay = points[2 * a + 1] - y;
    const by = points[2 * b + 1] - y;
    const cy = points[2 * c + 1] - y;
    if (ay * by > 0 && ay * cy > 0) continue;
    const [ax, bx, cx] = [points[2 * a] - x, points[2 * b] - x, points[2 * c] - x];
    const [first, second, third] = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
    const area = first + second + third;
    if (area && first / area >= 0 && second / area >= 0 && third / area >= 0) {
      return (first * values[a] + second * values[b] + third * values[c]) / area;
    }
  }
  return undefined;
}
