import { nearestPoint, pointAt } from '../../geometry/nearestPoint';
import type { Point } from '../../geometry/shapes';
import { pivotedQr } from '../../math/dense/qr';
import { svd } from '../../math/dense/svd';
import { tabulate } from '../../math/vector';
import type { Fit } from '../method';
import type { Complex, Spectrum } from './spectrum';

/** A spike needs every column, and the faintest would add nothing but round-off. */
const CUTOFF = 1e-10;

/** A rectangular matrix has no eigenvalues; its singular values, smallest first, stand in for them. */
export function fitSpectrum(fit: Fit): Spectrum {
  const values = Array.from(svd(fit.matrix()).values.reverse(), (value): Complex => [value, 0]);
  return {
    kind: 'singular',
    size: values.length,
    values,
    condition: values[values.length - 1][0] / values[0][0],
  };
}

/** The sum that best fits 1 in the row nearest to a point and 0 in the rest: as values of u, or as the rows' data. */
export function spikeFit(
  fit: Fit,
  near: Point,
  ofValues: boolean,
): { point: Point; sample(points: Float64Array): Float64Array } {
  const row = nearestPoint(fit.points, near);
  const spike = tabulate(fit.points.length / 2, (i) => Number(i === row));
  const unknowns = pivotedQr(ofValues ? fit.valueMatrix() : fit.matrix(), CUTOFF).solve(spike);
  return { point: pointAt(fit.points, row), sample: (points) => fit.evaluate(unknowns, points) };
}
