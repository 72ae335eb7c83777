import type { Operator } from './operators';

/**
 * Finds one stencil's weights. `offsets` holds n values of x, then of y, then of z: the neighbours less the centre,
 * divided by `radius`. Writes weight (node j, operator k) for those scaled coordinates to weights[j * operators + k].
 * Returns false if the nodes cannot determine the weights.
 */
export type StencilSolver = (
  offsets: Float64Array,
  n: number,
  radius: number,
  weights: Float64Array,
) => boolean;

/** A way to turn a stencil into weights. Later stages never ask which one it was. */
export interface WeightScheme {
  /** Polynomials up to this degree are differentiated exactly. */
  degree: number;
  solver(operators: readonly Operator[]): StencilSolver;
  /** The same scheme, one degree lower. */
  lowered(): WeightScheme;
}
