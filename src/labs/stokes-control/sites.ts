import type { DenseMatrix } from '../../math/dense/matrix';
import { maxAbs, tabulate } from '../../math/vector';
import type { WideArray } from '../../math/wide/matrix';
import { slip, VELOCITY, type Functional, type Site } from './gram';
import type { StokesNodes } from './nodes';
import type { Params } from './settings';

/** Takes the momentum equation's right side at inner nodes and the wall's data at the others; gives the velocity. */
export type NodalSolver = (data: Float64Array) => Float64Array;

export const roundedMatrix = ({ high }: WideArray, cols: number): DenseMatrix => ({
  kind: 'dense',
  rows: high.length / cols,
  cols,
  data: high,
});

export function rowScales({ high }: WideArray, size: number): Float64Array {
  return tabulate(size, (i) => 1 / maxAbs(high.subarray(i * size, (i + 1) * size)));
}

/** The wall's conditions at a node on the wall, and `inner` at any other. Only the unit disc has a slip wall. */
export function siteAt(
  { wall }: Params,
  { points, wallCount }: StokesNodes,
  node: number,
  inner: Functional[],
): Site {
  const [x, y] = points.subarray(2 * node);
  return { x, y, functionals: node >= wallCount ? inner : wall === 'slip' ? slip(x, y) : VELOCITY };
}
