import { factorial } from '../math/special';
import { operatorParts, type Operator, type Powers } from './operators';

/** All monomials up to a total degree, lowest first; none for degree -1. */
export function monomials(degree: number, dimension: number): Powers[] {
  const list: Powers[] = [];
  for (let total = 0; total <= degree; total++) {
    for (let z = 0; z <= (dimension > 2 ? total : 0); z++) {
      for (let y = 0; y <= (dimension > 1 ? total - z : 0); y++) list.push([total - y - z, y, z]);
    }
  }
  return list;
}

export type PointFunction = (x: number, y: number, z: number) => number;

export function monomialDerivative(powers: Powers, operator: Operator, dimension: number): PointFunction {
  const terms = operatorParts(operator, dimension)
    .filter((orders) => orders.every((order, axis) => order <= powers[axis]))
    .map((orders) => ({
      left: powers.map((power, axis) => power - orders[axis]),
      factor: powers.reduce(
        (product, power, axis) => (product * factorial(power)) / factorial(power - orders[axis]),
        1,
      ),
    }));
  return (x, y, z) =>
    terms.reduce((total, { left, factor }) => total + factor * x ** left[0] * y ** left[1] * z ** left[2], 0);
}
