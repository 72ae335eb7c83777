import type { Operator } from './operators';

/**
 * Finds one stencil's weights. `offsets` holds n values of x, then of y, then of z: the neighbours less the centre,
 * divided by `radius`. Writes weight (node j, operator k) for those scaled coordinates to weights[j * operators + k].
 * `own` is the centre's place among the nodes, for a scheme that `isAnchored`; -1 if the centre is not one of them.
 * Returns false if the nodes cannot determine the weights.
 */
export type StencilSolver = (
  offsets: Float64Array,
  n: number,
  radius: number,
  weights: Float64Array,
  own?: number,
) => boolean;

/** A way to turn a stencil into weights. Later stages never ask which one it was. */
export interface WeightScheme {
  /** Polynomials up to this degree are differentiated exactly. */
  degree: number;
  /** Its fit passes through the centre's value, so it must know which node that is, even among coinciding ones. */
  isAnchored?: boolean;
  /** Its fit misses the nodes, so the unknowns are coefficients, and u itself needs weights. */
  isSmoothing?: boolean;
  /** It has no shape parameter epsilon, so a lack of rank is the nodes' fault alone. */
  hasNoEpsilon?: boolean;
  solver(operators: readonly Operator[]): StencilSolver;
  /** The same scheme, one degree lower. */
  lowered(): WeightScheme;
}
