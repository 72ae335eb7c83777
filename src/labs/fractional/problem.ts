import { ONE, call, constant, multiply, subtract, symbol, type Expression } from '../../formula/expression';
import { readFormula } from '../../formula/resolve';
import { factorial } from '../../math/special';
import { gamma } from '../../math/gamma';
import type { Powers, TimeOperator } from './caputo';
import type { Params } from './settings';
import { AXES, DIRICHLET, harmonic, robin, type Walls } from './walls';

/** A function of time, times one of place. */
export interface Piece {
  time: Powers;
  shape: Expression;
}

/** left[u] = right[Δu] + f in the unit box. */
export interface Problem {
  left: TimeOperator;
  right: TimeOperator;
  box: Walls[];
  end: number;
  /** Its sum has the boundary data of u. Without `start` it is the exact solution, and gives f and the initial data. */
  data: Piece[];
  /** Of a free decay, in which f = 0. */
  start?: Expression;
}

/** Enough of the Taylor series for rounding error on [0, 1], after five derivatives. */
const COSINE: Powers = Array.from({ length: 14 }, (_, k) => [(-1) ** k / factorial(2 * k), 2 * k]);

const piece = (time: Powers, text: string): Piece => ({
  time,
  shape: readFormula(text, { variables: AXES }, { path: 'params.experiment', name: 'the example' }),
});
const unweighted = (...orders: number[]): TimeOperator => orders.map((order) => [1, order]);
const pinned = (dimension: number): Walls[] =>
  Array.from({ length: dimension }, () => [DIRICHLET, DIRICHLET]);

function example(name: string, { gamma1, gamma2 }: Params): Omit<Problem, 'end'> {
  const cable = { left: unweighted(1, 1 - gamma2), right: unweighted(1 - gamma1) };
  switch (name) {
    case 'example-1':
      return { ...cable, box: pinned(1), data: [piece([[1, 2]], 'sin(pi x)')] };
    case 'example-2':
      return {
        ...cable,
        box: [[robin(1), robin(1)]],
        data: [piece([[1, 2 + gamma1]], 'sin(pi x)'), piece([[1, 1 + gamma2]], 'exp(x)')],
      };
    case 'example-3':
      return {
        left: [
          [1, Math.sqrt(21)],
          [(t) => Math.sin(t) / (1 + t), Math.PI],
          [(t) => Math.cos(t) / (1 + t), Math.sqrt(5)],
          [Math.log1p, 0],
        ],
        right: [
          [(t) => Math.sinh(t) / (1 + t), Math.sqrt(3)],
          [(t) => Math.cosh(t) / (1 + t), Math.SQRT2],
          [(t) => 1 + t * t, 0],
        ],
        box: [[robin(Math.PI ** 2), robin(Math.E ** 2)]],
        data: [piece(COSINE, 'cos(x) + cosh(x)')],
      };
    case 'example-4':
      return {
        left: unweighted(1.6, 1, 0.7, 0),
        right: unweighted(0, 0.3),
        box: pinned(2),
        data: [
          piece(
            [
              [1, 0],
              [1, 3],
            ],
            'sin(pi x) sin(pi y)',
          ),
        ],
      };
    case 'example-5':
      return {
        left: unweighted(1.3, 1, 0.3, 0),
        right: unweighted(0),
        box: pinned(2),
        data: [piece([[1, 2]], 'sin(1 - x) (exp(x) - 1) sin(1 - y) (exp(y) - 1)')],
      };
    default:
      // The paper's cube of side π, shrunk to the unit one.
      return {
        left: unweighted(1.9, 0.9, 0),
        right: [[Math.PI ** -2, 0]],
        box: pinned(3),
        data: [piece([[1 / gamma(3.9), 2.9]], 'sin(2 pi x) sin(2 pi y) sin(2 pi z)')],
      };
  }
}

function slowestMode(box: Walls[]): Expression {
  return box.reduce((product: Expression, walls, axis) => {
    const { frequency, phase } = harmonic(walls, 0);
    const angle = subtract(multiply(constant(frequency), symbol(AXES[axis])), constant(phase));
    return multiply(product, call('cos', angle));
  }, ONE);
}

export function readProblem(params: Params, constants: Record<string, number>): Problem {
  const { experiment, dimension, alpha, beta, weight } = params;
  if (experiment !== 'decay' && experiment !== 'manufactured')
    return { ...example(experiment, params), end: 1 };
  const kinds = { dirichlet: DIRICHLET, neumann: robin(0), robin: robin(params.transfer) };
  const box = [
    [params.left, params.right],
    [params.front, params.back],
    [params.bottom, params.top],
  ]
    .slice(0, dimension)
    .map(([low, high]): Walls => [kinds[low], kinds[high]]);
  const scope = { variables: AXES.slice(0, dimension), constants: { ...constants, y: 0.5, z: 0.5 } };
  const read = (key: 'start' | 'shape' | 'outside', name: string): Expression =>
    readFormula(params[key], scope, { path: `params.${key}`, name });
  const left = unweighted(alpha);
  if (weight) left.push([weight, beta]);
  const right: TimeOperator = [[params.diffusivity, 0]];
  const shared = { left, right, box, end: params.endTime };
  if (experiment === 'manufactured')
    return {
      ...shared,
      data: [
        {
          time: [
            [1, 0],
            [1, params.power],
          ],
          shape: read('shape', 'the shape'),
        },
      ],
    };
  return {
    ...shared,
    data: [{ time: [[1, 0]], shape: read('outside', 'the wall data') }],
    start: params.slowestMode ? slowestMode(box) : read('start', 'the start'),
  };
}
