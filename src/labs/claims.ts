import { nearestPoint } from '../geometry/nearestPoint';
import type { Point } from '../geometry/shapes';
import type { InspectedRow } from '../methods/display';
import type { Frame, LiveFrame } from './frame';

/** Whether a value rounds to the figure that a text states, at that figure's significant digits. */
export function roundsTo(value: number, stated: number): boolean {
  const digits = stated.toExponential().replace(/e.*|\D/g, '').length;
  return Number(value.toPrecision(digits)) === stated;
}

/** NaN without an exact solution, so that any comparison fails. */
export function maxError({ error }: Frame): number {
  return error?.max ?? NaN;
}

/** The rows that a click at this point shows. */
export function rowsNear(frame: LiveFrame, point: Point): InspectedRow[] {
  return frame.inspect?.(nearestPoint(frame.points, point)).rows ?? [];
}
