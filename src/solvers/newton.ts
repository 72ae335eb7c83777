import { UserError } from '../math/errors';
import { addScaled } from '../math/vector';

/** F(x) = 0, as Newton's method needs it. */
export interface NonlinearSystem {
  /** F(x); undefined where it has no finite value. */
  residual(x: Float64Array): Float64Array | undefined;
  /** Factors the Jacobian at x, and gives the map from a residual r to J^-1 r. */
  linearise(x: Float64Array): (residual: Float64Array) => Float64Array;
  /** The size of an iterate or a correction, in the solution's own terms. */
  size(x: Float64Array): number;
}

export interface NewtonStep {
  residual: Float64Array;
  /** The full correction's size over the iterate's. */
  correction: number;
  damping: number;
}

const MAX_STEPS = 40;
const LEAST_DAMPING = 1 / 1024;
const CONVERGED = 1e-11;
/** A correction this small that no longer shrinks is round-off. */
const STALLED = 1e-5;

function moved(x: Float64Array, share: number, correction: Float64Array): Float64Array {
  const next = x.slice();
  addScaled(next, -share, correction);
  return next;
}

/**
 * Damped Newton with Deuflhard's natural monotonicity test: a step is halved until the next correction, found with the
 * same Jacobian, is smaller. Unlike a test on the residual, it does not depend on how the equations are scaled.
 */
export function newton(
  system: NonlinearSystem,
  start: Float64Array,
): { x: Float64Array; steps: NewtonStep[]; hasConverged: boolean } {
  const steps: NewtonStep[] = [];
  let x = start;
  let residual = system.residual(x);
  if (!residual)
    throw new UserError(
      'The equation has no finite value where Newton’s method starts; give a starting guess.',
      { path: 'guess' },
    );
  while (steps.length < MAX_STEPS) {
    const solve = system.linearise(x);
    const correction = solve(residual);
    const length = system.size(correction);
    const step = { residual, correction: length && length / (system.size(x) || length), damping: 1 };
    steps.push(step);
    if (step.correction <= CONVERGED) return { x, steps, hasConverged: true };
    for (;;) {
      const trial = moved(x, step.damping, correction);
      const next = system.residual(trial);
      if (next && system.size(solve(next)) <= (1 - step.damping / 2) * length) {
        [x, residual] = [trial, next];
        break;
      }
      if (step.correction <= STALLED) return { x, steps, hasConverged: true };
      if ((step.damping /= 2) < LEAST_DAMPING) return { x, steps, hasConverged: false };
    }
  }
  return { x, steps, hasConverged: false };
}
