import type { SparseMatrix } from '../../math/sparse/matrix';

/** Overwrites y, which comes in as a guess, so that y - γ f(t, y) = b and the conditions hold at t. */
export type ImplicitSolver = (t: number, b: Float64Array, y: Float64Array) => void;

/** y' = f(t, y) for the unknowns that evolve, and 0 = f(t, y), the boundary conditions, for the rest. */
export interface OdeSystem {
  size: number;
  /** 1 for an unknown that evolves. */
  evolves: Uint8Array;
  /** Interleaved x and y of each unknown, for ordering a factorisation. */
  places: Float64Array;
  /** f is linear in y, with a Jacobian that does not change in time: one factorisation serves for good. */
  hasConstantJacobian: boolean;
  /** Writes f(t, y). */
  rate(t: number, y: Float64Array, into: Float64Array): void;
  /** Has the same pattern each time, which includes the diagonal. */
  jacobian(t: number, y: Float64Array): SparseMatrix;
  /** Sets the unknowns that do not evolve so that the conditions hold at t. */
  constrain(t: number, y: Float64Array): void;
  /** Keeps its factors from step to step, and from run to run while γ stays. */
  implicit(gamma: number): ImplicitSolver;
  /** f as a sum: diffusion and the conditions, and everything else. Both keep the conditions in `constrain`. */
  split(): { stiff: OdeSystem; mild: OdeSystem };
  /** Counts factorisations; whoever makes one adds to it. */
  tally: { factorisations: number };
}

/** Takes y from t to t + Δt in place. y meets the conditions before, and must do so after. */
export type Stepper = (t: number, y: Float64Array) => void;

/** An implicit step, or a boundary condition, that Newton's method could not solve. */
export class StepFailure extends Error {
  constructor(readonly reason: 'undefined' | 'diverged' | 'singular') {
    super(`A step failed: ${reason}.`);
  }
}
