import { evaluateArrays } from '../formula/compileArrays';
import { substitute, symbol, type Expression } from '../formula/expression';
import type { Subject } from '../formula/parse';
import { point3At, type Point3 } from '../geometry/space';
import { UserError } from '../math/errors';
import { formatNumber, formatPoint } from '../math/format';
import { tabulate } from '../math/vector';
import type { Frame, ProbeReading } from './frame';

/** A frame's `points` and `z`, from interleaved x, y and z. */
export function nodesInSpace(points: Float64Array): Required<Pick<Frame, 'points' | 'z'>> {
  return { points: points.filter((_, i) => i % 3 < 2), z: points.filter((_, i) => i % 3 === 2) };
}

/** A scene's probes, with z = 0 where none is written. */
export function probesInSpace(probes: readonly (readonly number[])[]): Point3[] {
  return probes.map(([x, y, z = 0]) => [x, y, z]);
}

export function refuseProbe(probe: Point3, index: number, fault: string): never {
  const path = `probes.${index}`;
  throw new UserError(`The probe at ${formatPoint(...probe)} ${fault}.`, {
    path,
    cures: [{ label: 'Remove the probe', set: { [path]: undefined } }],
  });
}

/** `fields` holds each field's values at the probes. */
export function readingsInSpace(
  probes: readonly Point3[],
  fields: Record<string, ArrayLike<number>>,
): ProbeReading[] {
  return probes.map(([x, y, z], i) => ({
    x,
    y,
    z,
    ...Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, values[i]])),
  }));
}

/** A formula in x, y and z at interleaved points, and in t if each has a time. Refuses one that is not finite at them all. */
export function valuesInSpace(
  formula: Expression,
  points: Float64Array,
  subject: Subject,
  times?: Float64Array,
): Float64Array {
  const count = points.length / 3;
  if (!count) return new Float64Array(0);
  const [x, y, z] = [0, 1, 2].map((axis) => tabulate(count, (i) => points[3 * i + axis]));
  // Under its own name, t would be one number for all the points.
  const timed = times && substitute(formula, (name) => (name === 't' ? symbol('times') : undefined));
  const values = evaluateArrays(timed ?? formula, count, { x, y, z, ...(times && { times }) });
  const broken = values.findIndex((value) => !Number.isFinite(value));
  if (broken < 0) return values;
  const place =
    formatPoint(...point3At(points, broken)) + (times ? ` and t = ${formatNumber(times[broken])}` : '');
  throw new UserError(`At ${place}, ${subject.name} has no finite value.`, { path: subject.path });
}
