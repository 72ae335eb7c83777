import { partial } from '../../formula/differentiate';
import {
  add,
  call,
  divide,
  multiply,
  power,
  substitute,
  subtract,
  symbol,
  type Expression,
} from '../../formula/expression';

export const R = symbol('r');
const [COS, SIN] = ['cos', 'sin'].map((name) => call(name, symbol('theta')));
export const X = multiply(R, COS);
export const Y = multiply(R, SIN);

export const onCurve = (formula: Expression, radius: Expression): Expression =>
  substitute(formula, (name) => (name === 'r' ? radius : undefined));

/** A formula in x, y and u as one in r and theta, for a given u. */
export const inPolar = (formula: Expression, u?: Expression): Expression =>
  substitute(formula, (name) => ({ x: X, y: Y, u })[name]);

/** Along the ray, and across it. */
const slopesOf = (f: Expression): Expression[] => [partial(f, 'r'), divide(partial(f, 'theta'), R)];

/** div(α grad u) = α (u_rr + u_r / r + u_θθ / r²) + grad α . grad u */
export function diffusion(alpha: Expression, u: Expression): Expression {
  const [[along, across], [alphaAlong, alphaAcross]] = [u, alpha].map(slopesOf);
  const laplace = add(partial(along, 'r'), divide(add(along, partial(across, 'theta')), R));
  return [multiply(alpha, laplace), multiply(alphaAlong, along), multiply(alphaAcross, across)].reduce(add);
}

/** The length of the curve r = ρ(θ) for each unit of angle. */
export const arcRate = (radius: Expression): Expression =>
  power(add(power(radius, 2), power(partial(radius, 'theta'), 2)), 0.5);

/** The derivative of u on the curve r = ρ(θ), along the normal that points away from the origin. */
export function normalSlope(u: Expression, radius: Expression): Expression {
  const [along, across] = slopesOf(u).map((slope) => onCurve(slope, radius));
  return divide(
    subtract(multiply(radius, along), multiply(partial(radius, 'theta'), across)),
    arcRate(radius),
  );
}
