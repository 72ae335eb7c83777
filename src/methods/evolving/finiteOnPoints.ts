import { compileArrays, coordinatesOf } from '../../formula/compileArrays';
import type { Expression } from '../../formula/expression';
import type { Subject } from '../../formula/parse';
import { finiteValues } from '../collocation/rows';

/** A formula at interleaved points as a function of time, which refuses to give anything but finite values. */
export function finiteOnPoints(
  formula: Expression,
  points: Float64Array,
  subject: Subject,
  normals: Float64Array = new Float64Array(0),
): (t: number) => Float64Array {
  const { x: nx, y: ny } = coordinatesOf(normals);
  const fixed = { ...coordinatesOf(points), nx, ny };
  const evaluate = compileArrays([formula], { count: points.length / 2, fixed, varying: {} });
  return (t) => finiteValues(evaluate(t)[0].slice(), points, subject);
}
