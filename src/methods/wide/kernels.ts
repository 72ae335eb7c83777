import {
  exponential,
  minus,
  over,
  plus,
  raised,
  root,
  scaled,
  times,
  wide,
  type Wide,
} from '../../math/wide/arithmetic';
import type { KernelId } from '../../stencils/kernels';

/** From r^2: phi, F1 and F2, where F_k = (1/r d/dr)^k phi. F2 is 0 where it is singular, as in `RadialKernel`. */
export type WideKernel = (square: Wide) => [phi: Wide, first: Wide, second: Wide];

const [ZERO, ONE] = [wide(0), wide(1)];

/** (1 + r^2)^(power / 2) */
const quadric =
  (power: 1 | -1): WideKernel =>
  (square) => {
    const base = plus(ONE, square);
    const inverse = over(ONE, base);
    const phi = root(power > 0 ? base : inverse);
    const first = scaled(times(phi, inverse), power);
    return [phi, first, scaled(times(first, inverse), power - 2)];
  };

/** F_k = envelope(r)[k] q_k(r) / q_0(0), with each polynomial's coefficients from the lowest up. */
const damped =
  (envelopes: (r: Wide) => Wide[], ...polynomials: number[][]): WideKernel =>
  (square) => {
    const r = root(square);
    const [phi, first, second] = envelopes(r).map((envelope, k) => {
      const value = polynomials[k].reduceRight((total, next) => plus(times(total, r), wide(next)), ZERO);
      return over(times(envelope, value), wide(polynomials[0][0]));
    });
    return [phi, first, second];
  };

const decay = (r: Wide): Wide[] => new Array<Wide>(3).fill(exponential(scaled(r, -1)));
const cutOff =
  (exponent: number) =>
  (r: Wide): Wide[] =>
    [0, 1, 2].map((k) => (r.high < 1 ? raised(minus(ONE, r), exponent - k) : ZERO));

/** The F2 of Wendland's C2 function has a pole. */
function cutOffWithPole(r: Wide): Wide[] {
  const [phi, first, second] = cutOff(4)(r);
  return [phi, first, r.high > 0 ? over(second, r) : ZERO];
}

/** Every kernel that has a shape parameter, and so a flat limit. */
export const WIDE_KERNELS: Partial<Record<KernelId, WideKernel>> = {
  gaussian(square) {
    const phi = exponential(scaled(square, -1));
    return [phi, scaled(phi, -2), scaled(phi, 4)];
  },
  multiquadric: quadric(1),
  'inverse-multiquadric': quadric(-1),
  'wendland-c2': damped(cutOffWithPole, [1, 4], [-20], [60]),
  'wendland-c4': damped(cutOff(6), [3, 18, 35], [-56, -280], [1680]),
  'wendland-c6': damped(cutOff(8), [1, 8, 25, 32], [-22, -154, -352], [528, 3168]),
  'wendland-c8': damped(
    cutOff(10),
    [5, 50, 210, 450, 429],
    [-130, -1170, -4134, -6006],
    [3432, 27456, 72072],
  ),
  matern52: damped(decay, [3, 3, 1], [-1, -1], [1]),
  matern72: damped(decay, [15, 15, 6, 1], [-3, -3, -1], [1, 1]),
};
