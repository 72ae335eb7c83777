import { partial } from '../../formula/differentiate';
import {
  ONE,
  ZERO,
  add,
  constant,
  multiply,
  power,
  substitute,
  subtract,
  symbol,
  type Expression,
} from '../../formula/expression';

export const AXES = ['x', 'y', 'z'];

/** slope · u_n + value · u is given, with n outward. */
export interface Wall {
  slope: number;
  value: number;
}

/** At 0 and at 1 of one axis. */
export type Walls = [low: Wall, high: Wall];

export const DIRICHLET: Wall = { slope: 0, value: 1 };
export const robin = (value: number): Wall => ({ slope: 1, value });

/** height · cos(frequency · x - phase), of unit norm on [0, 1]. */
export interface Harmonic {
  frequency: number;
  phase: number;
  height: number;
}

/** Eigenfunction n, from 0. Each wall turns the phase by atan(value / (slope λ)), and λ is nπ plus both turns. */
export function harmonic(walls: Walls, n: number): Harmonic {
  if (n === 0 && walls.every(({ value }) => !value)) return { frequency: 0, phase: 0, height: 1 };
  const turns = (at: number): number[] => walls.map(({ slope, value }) => Math.atan2(value, slope * at));
  let [low, high] = [n * Math.PI, (n + 1) * Math.PI];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    const [first, second] = turns(middle);
    if (middle < n * Math.PI + first + second) low = middle;
    else high = middle;
  }
  const [phase, far] = turns(high);
  const squaredNorm = 0.5 + (Math.sin(2 * phase) + Math.sin(2 * far)) / (4 * high);
  return { frequency: high, phase, height: squaredNorm ** -0.5 };
}

const scaled = (factor: number, of: Expression): Expression => multiply(constant(factor), of);

/** For each wall, a polynomial with datum 1 there and 0 opposite. No line does that between two Neumann walls. */
function blends([low, high]: Walls, axis: string): Expression[] {
  const distances = [subtract(ONE, symbol(axis)), symbol(axis)];
  const determinant = low.slope * high.value + low.value * (high.slope + high.value);
  return [high, low].map(({ slope, value }, side) =>
    determinant
      ? scaled(1 / determinant, add(constant(slope), scaled(value, distances[side])))
      : scaled(0.5, power(distances[side], 2)),
  );
}

/** A function with the same boundary data as `shape`, built from those data alone, one axis after another. */
export function lift(shape: Expression, box: Walls[]): Expression {
  return box.reduce((lifted: Expression, walls, a) => {
    const missing = subtract(shape, lifted);
    const rate = partial(missing, AXES[a]);
    const blend = blends(walls, AXES[a]);
    return walls.reduce((sum: Expression, { slope, value }, side) => {
      const condition = add(scaled(side ? slope : -slope, rate), scaled(value, missing));
      const datum = substitute(condition, (name) => (name === AXES[a] ? constant(side) : undefined));
      return add(sum, multiply(blend[side], datum));
    }, lifted);
  }, ZERO);
}

export function laplacian(shape: Expression): Expression {
  return AXES.map((axis) => partial(partial(shape, axis), axis)).reduce(add);
}
