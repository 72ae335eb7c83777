import type { Shape } from '../../../geometry/shapes';
import { isDirichlet, type Problem } from '../../../methods/problem';

/** Bessel's integral for J_n(x) by the midpoint rule, which on this periodic integrand is exact to rounding. */
function besselJ(order: number, x: number): number {
  const count = Math.ceil(order + x) + 20;
  let total = 0;
  for (let k = 0; k < count; k++) {
    const angle = (Math.PI * (k + 0.5)) / count;
    total += Math.cos(order * angle - x * Math.sin(angle));
  }
  return total / count;
}

/** The positive zeros of J_n up to a little past `limit`. They lie beyond n, and more than 1 apart. */
function besselZeros(order: number, limit: number): number[] {
  const zeros: number[] = [];
  for (let low = order; low < limit; low++) {
    const sign = Math.sign(besselJ(order, low));
    if (sign === Math.sign(besselJ(order, low + 1))) continue;
    let zero = low;
    for (let step = 0.5; step > 1e-16; step /= 2)
      if (Math.sign(besselJ(order, zero + step)) === sign) zero += step;
    zeros.push(zero);
  }
  return zeros;
}

/** Of the unit disc: j_nk^2, twice for n > 0. By Weyl's law about j^2/4 - j/2 of them lie under j^2. */
function discEigenvalues(count: number): number[] {
  const limit = Math.ceil(2 * Math.sqrt(count)) + 4;
  return Array.from({ length: limit }, (_, order) =>
    besselZeros(order, limit).flatMap((zero) => (order ? [zero ** 2, zero ** 2] : [zero ** 2])),
  ).flat();
}

function rectangleEigenvalues(width: number, height: number, count: number): number[] {
  const waves = Array.from({ length: count }, (_, i) => Math.PI * (i + 1));
  return waves.flatMap((along) => waves.map((across) => (along / width) ** 2 + (across / height) ** 2));
}

/** The lowest eigenvalues of a clamped disc or upright rectangle; undefined for any other drum. */
export function exactEigenvalues(
  shapes: readonly Shape[],
  { domain, conditions }: Problem,
  count: number,
): number[] | undefined {
  if (!conditions.every(isDirichlet)) return undefined;
  const { left, bottom, right, top } = domain.bounds;
  const [width, height] = [right - left, top - bottom];
  const [first] = shapes;
  const values =
    shapes.length === 1 && first.shape === 'circle'
      ? discEigenvalues(count).map((value) => value / first.radius ** 2)
      : domain.isConvex && domain.area > (1 - 1e-12) * width * height
        ? rectangleEigenvalues(width, height, count)
        : undefined;
  return values?.sort((a, b) => a - b).slice(0, count);
}
