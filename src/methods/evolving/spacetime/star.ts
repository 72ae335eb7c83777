import { denseMatrix, type DenseMatrix } from '../../../math/dense/matrix';
import { factorial } from '../../../math/special';
import { operatorParts, type Operator } from '../../../stencils/operators';

export interface StarOptions {
  sources: number;
  terms: number;
  radius: number;
  scale: number;
}

/** `count` points in equal angles on the star rho = scale (radius + sin^5 5 theta). */
export function starPoints(
  { radius, scale }: StarOptions,
  [x, y]: [number, number],
  count: number,
): Float64Array {
  const points = new Float64Array(2 * count);
  for (let j = 0; j < count; j++) {
    const angle = (2 * Math.PI * (j + 1)) / count;
    const rho = scale * (radius + Math.sin(5 * angle) ** 5);
    points.set([x + rho * Math.cos(angle), y + rho * Math.sin(angle)], 2 * j);
  }
  return points;
}

/** d^n/dx^n f(x^2) = sum over i of n! / (i! (n - 2i)!) (2x)^(n - 2i) f^(n - i)(x^2). */
function chainRule(n: number): { factor: number; power: number; order: number }[] {
  return Array.from({ length: Math.floor(n / 2) + 1 }, (_, i) => ({
    factor: factorial(n) / factorial(i) / factorial(n - 2 * i),
    power: n - 2 * i,
    order: n - i,
  }));
}

/** With s = r^2, the m-th derivative by s of r^2k ln r is s^(k - m) (a ln s + b). */
function logCoefficients(k: number, m: number): [a: number, b: number] {
  let [a, b] = [0.5, 0];
  for (let i = 0; i < m; i++) [a, b] = [(k - i) * a, (k - i) * b + a];
  return [a, b];
}

/** An operator applied to r^2k ln r for k = 1 to `terms` about each source: a row for each point. */
export function starRows(
  sources: Float64Array,
  terms: number,
  operator: Operator,
  points: Float64Array,
): DenseMatrix {
  const matrix = denseMatrix(points.length / 2, (terms * sources.length) / 2);
  const [[inX, inY]] = operatorParts(operator, 2);
  for (const across of chainRule(inX)) {
    for (const up of chainRule(inY)) {
      const m = across.order + up.order;
      const pairs = Array.from({ length: terms }, (_, k) => logCoefficients(k + 1, m));
      for (let i = 0, at = 0; i < points.length; i += 2) {
        for (let j = 0; j < sources.length; j += 2, at += terms) {
          const x = points[i] - sources[j];
          const y = points[i + 1] - sources[j + 1];
          const s = x * x + y * y;
          if (!s) continue;
          const log = Math.log(s);
          let size = across.factor * up.factor * (2 * x) ** across.power * (2 * y) ** up.power * s ** (1 - m);
          for (let k = 0; k < terms; k++, size *= s)
            matrix.data[at + k] += size * (pairs[k][0] * log + pairs[k][1]);
        }
      }
    }
  }
  return matrix;
}
