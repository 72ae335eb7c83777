import { addScaled, rms } from '../math/vector';

/** A matrix or a preconditioner, as a function that leaves its argument alone. */
export type LinearMap = (x: Float64Array) => Float64Array;

/** A x = b, for a matrix scaled so that its entries are of order one. */
export interface IterativeProblem {
  apply: LinearMap;
  /** An approximation to A^-1. */
  precondition: LinearMap;
  /** The relative residual to reach. */
  tolerance: number;
  maxSteps: number;
}

export interface Iteration {
  x: Float64Array;
  /** |b - A x| / |b| at the start and after each step. The last is computed from A itself. */
  history: number[];
  hasConverged: boolean;
}

/** Starts from x = 0. */
export type IterativeSolver = (problem: IterativeProblem, b: Float64Array) => Iteration;

/**
 * Moves x toward the solution from a residual of unit length, until that has shrunk to `target` or `maxSteps` are
 * taken. Returns the move, and the residual's length after each step.
 */
export type Pass = (
  residual: Float64Array,
  target: number,
  maxSteps: number,
) => { move: Float64Array; lengths: number[] };

const DIVERGED = 1e6;
/** Storing x leaves a residual of about this share of it, which no step can remove. */
const ROUND_OFF = 2e-16;

export function stepCount({ history }: Iteration): number {
  return history.length - 1;
}

export function lastResidual({ history }: Iteration): number {
  return history[history.length - 1];
}

/** Repeats passes, judging each by the true residual, since the one that a recurrence carries can drift from it. */
export function iterate(
  { apply, tolerance, maxSteps }: IterativeProblem,
  b: Float64Array,
  pass: Pass,
): Iteration {
  const x = new Float64Array(b.length);
  const size = rms(b);
  if (size === 0) return { x, history: [0], hasConverged: true };
  const history = [1];
  let residual = b;
  for (let share = 1; history.length <= maxSteps && share < DIVERGED;) {
    const length = share * size * Math.sqrt(b.length);
    const unit = residual.map((value) => value / length);
    const { move, lengths } = pass(unit, tolerance / share, maxSteps + 1 - history.length);
    addScaled(x, length, move);
    residual = b.slice();
    addScaled(residual, -1, apply(x));
    for (const estimate of lengths.slice(0, -1)) history.push(share * estimate);
    share = rms(residual) / size;
    history.push(share);
    const floor = Math.min((ROUND_OFF * rms(x)) / size, 1e3 * tolerance);
    if (share <= Math.max(tolerance, floor)) return { x, history, hasConverged: true };
  }
  return { x, history, hasConverged: false };
}

/** x += M (b - A x), again and again. */
export const stationary: IterativeSolver = (problem, b) =>
  iterate(problem, b, (residual) => ({ move: problem.precondition(residual), lengths: [] }));
