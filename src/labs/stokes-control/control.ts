import { addScaled } from '../../math/vector';
import type { StokesSolver } from './space';

/** A state for each time step. */
export type History = Float64Array[];

export interface ControlProblem {
  start: Float64Array;
  steps: number;
  step: number;
  /** Of the first step, by backward Euler, and of the others, by BDF2. */
  solvers: [first: StokesSolver, later: StokesSolver];
  /** The solvers are their own adjoints in the product that `mass` gives. */
  isSelfAdjoint: boolean;
  mass: Float64Array;
  /** The force chi v of a control v. */
  force(control: Float64Array): Float64Array;
  penalty: number;
}

export interface Optimum {
  control: History;
  /** |grad J|^2 over its first value, before each step and after the last. */
  gradients: number[];
  hasConverged: boolean;
}

const TOLERANCE = 1e-8;
const MAX_ITERATIONS = 500;
/** With an approximate adjoint, the search gives up after this many steps without a new least gradient. */
const PATIENCE = 10;

/** The share of a step for which the force and the viscosity act. */
export const BDF2_SHARE = 2 / 3;
const shareOf = (n: number): number => (n ? BDF2_SHARE : 1);

export function bdf2Memory(now: Float64Array, before: Float64Array): Float64Array {
  return now.map((value, i) => (4 * value - before[i]) / 3);
}

/** The states from the start to the end. control[n] acts in the step from state n to state n + 1. */
export function march({ start, steps, step, solvers, force }: ControlProblem, control?: History): History {
  const states = [start];
  for (let n = 0; n < steps; n++) {
    const right = n ? bdf2Memory(states[n], states[n - 1]) : start.slice();
    if (control) addScaled(right, shareOf(n) * step, force(control[n]));
    states.push(solvers[n ? 1 : 0](right));
  }
  return states;
}

/**
 * The gradient of penalty |y(T)|^2 / 2 in the control: the time steps transposed, with each solve standing in for its
 * own adjoint. That is exact for the Galerkin modes, and only approximate for collocation.
 */
export function adjoint({ steps, solvers, penalty }: ControlProblem, end: Float64Array): History {
  const states: History = [];
  const zero = new Float64Array(end.length);
  for (let n = steps - 1; n >= 0; n--) {
    const right = n === steps - 1 ? end.map((y) => penalty * y) : bdf2Memory(states[0], states[1] ?? zero);
    states.unshift(solvers[n ? 1 : 0](right));
  }
  return states.map((state, n) => state.map((z) => shareOf(n) * z));
}

/** The integral of chi a . b over the domain and over time. */
export function patchProduct({ step, mass, force }: ControlProblem, a: History, b: History): number {
  return (
    step *
    a.reduce((total, state, n) => force(b[n]).reduce((sum, f, i) => sum + mass[i] * state[i] * f, total), 0)
  );
}

/** Minimises J = (|v|^2 + penalty |y(T)|^2) / 2 by conjugate gradients in the patch's inner product, from v = 0. */
export function optimise(problem: ControlProblem, freeEnd: Float64Array): Optimum {
  const fromRest = { ...problem, start: new Float64Array(freeEnd.length) };
  const gradient = adjoint(problem, freeEnd);
  const control = gradient.map(() => new Float64Array(freeEnd.length));
  let direction = gradient.map((state) => state.map((g) => -g));
  const first = patchProduct(problem, gradient, gradient);
  const gradients = [1];
  let size = first;
  while (size > TOLERANCE * first && gradients.length <= MAX_ITERATIONS) {
    const stalled = gradients.length - gradients.indexOf(Math.min(...gradients));
    if (!problem.isSelfAdjoint && stalled > PATIENCE) break;
    const image = adjoint(problem, march(fromRest, direction)[problem.steps]);
    image.forEach((state, n) => addScaled(state, 1, direction[n]));
    const length = size / patchProduct(problem, direction, image);
    if (!(length > 0)) break;
    control.forEach((state, n) => addScaled(state, length, direction[n]));
    gradient.forEach((state, n) => addScaled(state, length, image[n]));
    const next = patchProduct(problem, gradient, gradient);
    direction = direction.map((state, n) => state.map((d, i) => (next / size) * d - gradient[n][i]));
    size = next;
    gradients.push(size / first);
  }
  return { control, gradients, hasConverged: size <= TOLERANCE * first };
}
