import { partial } from '../../formula/differentiate';
import {
  ONE,
  ZERO,
  add,
  constant,
  divide,
  multiply,
  power,
  subtract,
  type Expression,
} from '../../formula/expression';
import { monomials } from '../../stencils/monomials';
import { R, X, Y, arcRate } from './polar';

/** What is measured on the outer curve, in theta: the temperature h, and its derivative g along the normal. */
export interface OuterData {
  value: Expression;
  flux: Expression;
}

/** A function that meets both outer conditions, and how it answers to an error of 1 in both data. */
export interface Trial {
  formula: Expression;
  perNoise: Expression;
}

/** The data's slope along the ray: p = (ρ g + ρ' h' / |c'|) / |c'|, with |c'| = sqrt(ρ² + ρ'²). */
function radialSlope(radius: Expression, { value, flux }: OuterData): Expression {
  const rate = arcRate(radius);
  const turning = divide(multiply(partial(radius, 'theta'), partial(value, 'theta')), rate);
  return divide(add(multiply(radius, flux), turning), rate);
}

function trialOf(
  data: OuterData,
  slope: Expression,
  ofValue: Expression,
  ofSlope: Expression,
  rest = ZERO,
): Trial {
  return {
    formula: [multiply(ofValue, data.value), multiply(ofSlope, slope), rest].reduce(add),
    perNoise: add(ofValue, ofSlope),
  };
}

/** B_jk = (2 r/ρ - r²/ρ²)^j h + ρ ((r/ρ)^k - 1) / k p, for j = 0 to m - 1 and k = 1 to m. */
export function homogenizationFunctions(radius: Expression, data: OuterData, order: number): Trial[] {
  const slope = radialSlope(radius, data);
  const share = divide(R, radius);
  const cap = multiply(share, subtract(constant(2), share));
  return Array.from({ length: order * order }, (_, i) => {
    const [j, k] = [Math.floor(i / order), (i % order) + 1];
    return trialOf(
      data,
      slope,
      power(cap, j),
      divide(multiply(radius, subtract(power(share, k), ONE)), constant(k)),
    );
  });
}

export function polynomialTerms(degree: number): Expression[] {
  return monomials(degree, 2).map(([a, b]) => multiply(power(X, a), power(Y, b)));
}

/** E = h + (r - ρ) p + (r - ρ)² x^a y^b, for the problem that has no values on the inner curve. */
export function continuationFunctions(radius: Expression, data: OuterData, order: number): Trial[] {
  const slope = radialSlope(radius, data);
  const depth = subtract(R, radius);
  return polynomialTerms(order).map((term) =>
    trialOf(data, slope, ONE, depth, multiply(power(depth, 2), term)),
  );
}
