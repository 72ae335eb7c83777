import { factorial } from '../math/special';
import type { RadialKernel } from './kernels';
import type { PointFunction } from './monomials';
import { operatorOrder, operatorParts, type Operator } from './operators';

/** The ways to pair off `pairs` of `order` derivatives along one axis. */
function pairings(order: number, pairs: number): number {
  return factorial(order) / (2 ** pairs * factorial(pairs) * factorial(order - 2 * pairs));
}

/**
 * The operator applied to phi(|x|), with shape parameter 1. With F_k = (1/r d/dr)^k phi,
 * d^a/dx^a phi = sum over i of pairings(a, i) x^(a - 2i) F_(a - i), and likewise for several axes.
 */
export function radialDerivative(kernel: RadialKernel, operator: Operator, dimension: number): PointFunction {
  const profiles = Array.from({ length: operatorOrder(operator) + 1 }, (_, order) => kernel.profile(order));
  const [f0, f1, f2] = profiles;
  if (operator === '') return (x, y, z) => f0(Math.sqrt(x * x + y * y + z * z));
  if (operator === 'x') return (x, y, z) => x * f1(Math.sqrt(x * x + y * y + z * z));
  if (operator === 'y') return (x, y, z) => y * f1(Math.sqrt(x * x + y * y + z * z));
  if (operator === 'laplace') {
    return (x, y, z) => {
      const r = Math.sqrt(x * x + y * y + z * z);
      return dimension * f1(r) + r * r * f2(r);
    };
  }
  const [[a, b, c]] = operatorParts(operator, dimension);
  const terms: { factor: number; profile: (r: number) => number; axes: number[] }[] = [];
  for (let i = 0; 2 * i <= a; i++) {
    for (let j = 0; 2 * j <= b; j++) {
      for (let k = 0; 2 * k <= c; k++) {
        terms.push({
          factor: pairings(a, i) * pairings(b, j) * pairings(c, k),
          profile: profiles[a + b + c - i - j - k],
          axes: [a - 2 * i, b - 2 * j, c - 2 * k].flatMap((count, axis) =>
            new Array<number>(count).fill(axis),
          ),
        });
      }
    }
  }
  return (x, y, z) => {
    const r = Math.sqrt(x * x + y * y + z * z);
    let total = 0;
    for (const { factor, profile, axes } of terms) {
      let product = factor * profile(r);
      for (const axis of axes) product *= axis === 0 ? x : axis === 1 ? y : z;
      total += product;
    }
    return total;
  };
}
