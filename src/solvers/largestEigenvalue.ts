import { denseMatrix } from '../math/dense/matrix';
import { svd } from '../math/dense/svd';
import { seededRandom } from '../math/random';
import { addScaled, dot, maxAbs, tabulate } from '../math/vector';
import type { LinearMap } from './iteration';

const STEPS = 30;

/**
 * By Lanczos's method, from below, for a map with positive eigenvalues that is symmetric in the inner product
 * x . metric(y).
 */
export function largestEigenvalue(apply: LinearMap, size: number, metric: LinearMap = (x) => x): number {
  const diagonal: number[] = [];
  const beside: number[] = [];
  let previous: Float64Array = new Float64Array(size);
  let next = tabulate(size, seededRandom(1));
  for (let k = 0; k < Math.min(STEPS, size); k++) {
    const length = Math.sqrt(dot(next, metric(next)));
    if (!(length > 1e-10 * (diagonal[0] ?? 0))) break;
    const present = next.map((value) => value / length);
    next = apply(present);
    beside.push(length);
    diagonal.push(dot(next, metric(present)));
    addScaled(next, -diagonal[k], present);
    addScaled(next, -length, previous);
    previous = present;
  }
  const entry = (i: number, j: number): number =>
    i === j ? diagonal[i] : Math.abs(i - j) === 1 ? beside[Math.max(i, j)] : 0;
  return maxAbs(svd(denseMatrix(diagonal.length, diagonal.length, entry)).values);
}
