import { UserError } from '../../math/errors';
import { maxAbs, tabulate } from '../../math/vector';
import type { CurveLayer, Field } from '../frame';
import type { Basis, Interpolator } from './interpolant';
import type { Params } from './settings';

const MOST_CURVES = 60;

/** The parts of an interpolant that are asked for: curves over a line's plot, or a field that leads a plane's. */
export function layersOf(
  { layer, point }: Params,
  { dimension, points }: Basis,
  fit: Interpolator,
  weights: Float64Array,
  grid: Float64Array,
): { fields: Field[]; curves: CurveLayer[] } {
  if (layer === 'none') return { fields: [], curves: [] };
  const count = points.length / 2;
  const chosen = Math.min(point, count) - 1;
  const terms = (isKept: (j: number) => boolean): Float64Array =>
    fit.evaluate(
      weights.map((weight, j) => (isKept(j) ? weight : 0)),
      grid,
    );
  const curve = (
    name: string,
    label: string,
    style: CurveLayer['style'],
    all: Float64Array[],
  ): CurveLayer => ({
    name,
    label,
    style,
    lines: all.map((values) => grid.map((x, i) => (i % 2 ? values[i >> 1] : x))),
  });

  if (layer === 'kernels' && dimension === 1) {
    if (count > MOST_CURVES) {
      throw new UserError(`The weighted kernels can be shown for at most ${MOST_CURVES} points.`, {
        path: 'params.layer',
        cures: [{ label: 'Hide the kernels', set: { 'params.layer': undefined } }],
      });
    }
    const kernels = Array.from({ length: count }, (_, k) => terms((j) => j === k));
    const curves = [curve('kernels', 'Weighted kernels', 'trace', kernels)];
    if (weights.length > count)
      curves.push(curve('tail', 'Polynomial part', 'guide', [terms((j) => j >= count)]));
    return { fields: [], curves };
  }
  const [name, label, values] =
    layer === 'kernels'
      ? ['kernel', `Weighted kernel ${chosen + 1}`, terms((j) => j === chosen)]
      : [
          'cardinal',
          `Cardinal function ${chosen + 1}`,
          fit.evaluate(fit.weights(tabulate(count, (j) => +(j === chosen))), grid),
        ];
  if (dimension === 1) return { fields: [], curves: [curve(name, label, 'rival', [values])] };
  const size = maxAbs(values) || 1;
  return { fields: [{ name, label, values, range: [-size, size] }], curves: [] };
}
