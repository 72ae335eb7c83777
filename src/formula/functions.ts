import { erf, erfc } from '../math/special';
import {
  ONE,
  ZERO,
  add,
  binary,
  call,
  constant,
  divide,
  multiply,
  negate,
  power,
  subtract,
  type Expression,
} from './expression';

export interface MathFunction {
  arity: number;
  value(a: number, b: number, c: number): number;
  /** The derivative of the call, from its arguments and their derivatives. */
  derivative(args: Expression[], rates: Expression[]): Expression;
}

function unary(value: (a: number) => number, slope: (a: Expression) => Expression): MathFunction {
  return { arity: 1, value, derivative: ([a], [rate]) => multiply(slope(a), rate) };
}

function choose(condition: Expression, a: Expression, b: Expression): Expression {
  const same = a.type === 'number' && b.type === 'number' && a.value === b.value;
  return same ? a : call('if', condition, a, b);
}

const bell = (a: Expression): Expression =>
  multiply(constant(2 / Math.sqrt(Math.PI)), call('exp', negate(power(a, 2))));

export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map(
  Object.entries<MathFunction>({
    sin: unary(Math.sin, (a) => call('cos', a)),
    cos: unary(Math.cos, (a) => negate(call('sin', a))),
    tan: unary(Math.tan, (a) => power(call('cos', a), -2)),
    asin: unary(Math.asin, (a) => power(subtract(ONE, power(a, 2)), -0.5)),
    acos: unary(Math.acos, (a) => negate(power(subtract(ONE, power(a, 2)), -0.5))),
    atan: unary(Math.atan, (a) => divide(ONE, add(ONE, power(a, 2)))),
    sinh: unary(Math.sinh, (a) => call('cosh', a)),
    cosh: unary(Math.cosh, (a) => call('sinh', a)),
    tanh: unary(Math.tanh, (a) => power(call('sech', a), 2)),
    sech: unary(
      (a) => 1 / Math.cosh(a),
      (a) => negate(multiply(call('sech', a), call('tanh', a))),
    ),
    exp: unary(Math.exp, (a) => call('exp', a)),
    log: unary(Math.log, (a) => divide(ONE, a)),
    log10: unary(Math.log10, (a) => divide(constant(Math.LOG10E), a)),
    sqrt: unary(Math.sqrt, (a) => divide(constant(0.5), call('sqrt', a))),
    abs: unary(Math.abs, (a) => call('sign', a)),
    sign: unary(Math.sign, () => ZERO),
    floor: unary(Math.floor, () => ZERO),
    erf: unary(erf, bell),
    erfc: unary(erfc, (a) => negate(bell(a))),
    atan2: {
      arity: 2,
      value: Math.atan2,
      derivative: ([y, x], [dy, dx]) =>
        divide(subtract(multiply(x, dy), multiply(y, dx)), add(power(x, 2), power(y, 2))),
    },
    hypot: {
      arity: 2,
      value: (a, b) => Math.hypot(a, b),
      derivative: ([a, b], [da, db]) => divide(add(multiply(a, da), multiply(b, db)), call('hypot', a, b)),
    },
    mod: {
      arity: 2,
      value: (a, b) => a - b * Math.floor(a / b),
      derivative: ([a, b], [da, db]) => subtract(da, multiply(db, call('floor', divide(a, b)))),
    },
    min: {
      arity: 2,
      value: (a, b) => Math.min(a, b),
      derivative: ([a, b], [da, db]) => choose(binary('<', a, b), da, db),
    },
    max: {
      arity: 2,
      value: (a, b) => Math.max(a, b),
      derivative: ([a, b], [da, db]) => choose(binary('>', a, b), da, db),
    },
    if: {
      arity: 3,
      value: (test, a, b) => (test ? a : b),
      derivative: ([test], [, da, db]) => choose(test, da, db),
    },
  }),
);

/** Operators of vector calculus and their numbers of arguments; `resolve` expands them into partial derivatives. */
export const CALCULUS: ReadonlyMap<string, number> = new Map(
  Object.entries({ laplace: 1, grad: 1, div: 1, dot: 2, dx: 1, dy: 1, dz: 1 }),
);

const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ln: 'log',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    sgn: 'sign',
    laplacian: 'laplace',
    lap: 'laplace',
  }),
);

/** The function or operator that a typed name means, in any letter case. */
export function functionNamed(typed: string): string | undefined {
  const name = SYNONYMS.get(typed.toLowerCase()) ?? typed.toLowerCase();
  return FUNCTIONS.has(name) || CALCULUS.has(name) ? name : undefined;
}
