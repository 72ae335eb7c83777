import type { RadialKernel } from './kernels';
import { operatorOrder, type Operator } from './operators';
import { radialDerivative } from './radialDerivative';

/** Adds `factor` times the operator of phi(epsilon |p - centre_j|) at p = (x, y) to target[start + j], for each centre. */
export type RowAdder = (target: Float64Array, start: number, factor: number, x: number, y: number) => void;

/**
 * `radialDerivative` over many centres of the plane. The common operators have loops of their own, in which the engine
 * can inline the kernel; that is several times faster than a call for each entry.
 */
export function radialRow(
  kernel: RadialKernel,
  operator: Operator,
  epsilon: number,
  centres: Float64Array,
): RowAdder {
  const count = centres.length / 2;
  const gain = epsilon ** operatorOrder(operator);
  const [f0, f1, f2] = [0, 1, 2].map((order) => kernel.profile(order));
  const general = radialDerivative(kernel, operator, 2);
  const axis = ['x', 'y'].indexOf(operator);
  const radii = new Float64Array(count);

  return (target, start, factor, x, y) => {
    const scale = factor * gain;
    for (let j = 0; j < count; j++) {
      const dx = x - centres[2 * j];
      const dy = y - centres[2 * j + 1];
      radii[j] = epsilon * Math.sqrt(dx * dx + dy * dy);
    }
    if (operator === '') {
      for (let j = 0; j < count; j++) target[start + j] += scale * f0(radii[j]);
    } else if (operator === 'laplace') {
      for (let j = 0; j < count; j++)
        target[start + j] += scale * (2 * f1(radii[j]) + radii[j] * radii[j] * f2(radii[j]));
    } else if (axis >= 0) {
      const along = axis ? y : x;
      for (let j = 0; j < count; j++)
        target[start + j] += scale * epsilon * (along - centres[2 * j + axis]) * f1(radii[j]);
    } else {
      for (let j = 0; j < count; j++)
        target[start + j] +=
          scale * general(epsilon * (x - centres[2 * j]), epsilon * (y - centres[2 * j + 1]), 0);
    }
  };
}
