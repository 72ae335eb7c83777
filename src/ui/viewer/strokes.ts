import { pointDistance, type Point } from '../../geometry/shapes';
import type { Field, Frame } from '../../labs/frame';
import { clamp } from '../../math/vector';

/** A straight piece of the brush's path. On an interval, the y of its ends is the value that it paints. */
export interface Dab {
  from: Point;
  to: Point;
  radius: number;
  value: number;
  /** How many times over it is applied: 1 for a click, and for each radius of the way. */
  weight: number;
}

/** Blends a field toward the brush's value by (1 − d²/r²)², at a distance d from the path. */
export function dabbed(frame: Frame, name: string, { from, to, radius, value, weight }: Dab): Frame {
  const { points } = frame;
  const isLine = frame.dimension === 1;
  const [dx, dy] = [to[0] - from[0], isLine ? 0 : to[1] - from[1]];
  const blend = (old: number, node: number): number => {
    const [x, y] = [points[2 * node] - from[0], isLine ? 0 : points[2 * node + 1] - from[1]];
    const along = dx || dy ? clamp((x * dx + y * dy) / (dx * dx + dy * dy), 0, 1) : 1;
    const distance = pointDistance([x, y], [along * dx, along * dy]) / radius;
    if (distance >= 1) return old;
    const target = isLine ? from[1] + along * (to[1] - from[1]) : value;
    return target + (old - target) * (1 - (1 - distance ** 2) ** 2) ** weight;
  };
  const change = (field: Field): Field =>
    field.name === name ? { ...field, values: field.values.map(blend) } : field;
  return { ...frame, fields: frame.fields.map(change) };
}
