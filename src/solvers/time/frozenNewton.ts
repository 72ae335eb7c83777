import { linearSystem } from '../../math/linearSystem';
import { matrixApply } from '../../math/matrix';
import { analyse, type Analysis } from '../../math/sparse/analysis';
import type { SparseMatrix } from '../../math/sparse/matrix';
import { addScaled, maxAbs, tabulate } from '../../math/vector';
import { denseSubmatrix, indexRange } from '../submatrix';
import { StepFailure, type OdeSystem } from './odeSystem';

type Substitution = (right: Float64Array) => Float64Array;

/** Factors matrices of one pattern, ordering it once. A substitution is refined only if a trial shows the need. */
export function patternFactoriser(
  places: Float64Array,
  tally: OdeSystem['tally'],
): (matrix: SparseMatrix) => Substitution {
  let analysis: Analysis | undefined;
  return (sparse) => {
    const isDense = sparse.values.length > 0.2 * sparse.rows ** 2;
    if (!Number.isFinite(maxAbs(sparse.values))) throw new StepFailure('undefined');
    if (!isDense) analysis ??= analyse(sparse, { dimension: 2, points: places });
    const system = linearSystem(
      isDense ? denseSubmatrix(sparse, indexRange(0, sparse.rows)) : sparse,
      analysis,
    );
    tally.factorisations++;
    const known = tabulate(sparse.rows, (i) => 1 + ((i * 0.6180339887) % 1));
    const right = matrixApply(system.matrix, known);
    const miss = (found: Float64Array): number => maxAbs(found.map((value, i) => value - known[i]));
    if (miss(system.factors.solve(right)) < 1e-9) return system.factors.solve;
    if (!(miss(system.solve(right).x) < 1e-3)) throw new StepFailure('singular');
    return (b) => system.solve(b).x;
  };
}

export interface Equations {
  /** The residual at x; it may be a buffer that the next call overwrites. */
  residual(x: Float64Array): Float64Array;
  /** Factors the Jacobian at x. */
  factor(x: Float64Array): Substitution;
}

const TOLERANCE = 1e-11;
/** A correction this small that no longer shrinks, even with fresh factors, is round-off. */
const STALLED = 1e-7;
const MAX_ITERATIONS = 50;
/** Old factors are kept while each correction is at most this share of the last. */
const CONTRACTION = 0.15;

/** Newton's method for a sequence of like problems, which keeps its factors for as long as they converge quickly. */
export class FrozenNewton {
  private substitute?: Substitution;

  constructor(private readonly hasConstantJacobian: boolean) {}

  /** Overwrites the guess x with the solution. */
  solve(equations: Equations, x: Float64Array): void {
    if (this.hasConstantJacobian) {
      this.substitute ??= equations.factor(x);
      return addScaled(x, -1, this.substitute(equations.residual(x)));
    }
    try {
      this.iterate(equations, x);
    } catch (error) {
      this.substitute = undefined;
      throw error;
    }
  }

  private iterate({ residual, factor }: Equations, x: Float64Array): void {
    let [last, isFresh] = [Infinity, !this.substitute];
    let right = residual(x);
    if (!Number.isFinite(maxAbs(right))) throw new StepFailure('undefined');
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.substitute ??= factor(x);
      const correction = this.substitute(right);
      const [length, size] = [maxAbs(correction), maxAbs(x)];
      const ratio = length / last;
      if (!isFresh && !(ratio <= CONTRACTION) && !(length <= TOLERANCE * size)) {
        [this.substitute, isFresh] = [undefined, true];
        continue;
      }
      addScaled(x, -1, correction);
      // What is left after this correction is about ratio times it.
      if (length * (last < Infinity ? Math.min(1, ratio) : 1) <= TOLERANCE * size) return;
      if (isFresh && ratio > 0.5 && length <= STALLED * size) return;
      right = residual(x);
      // Steps back from where the formulas have no value.
      for (let share = 0.5; !Number.isFinite(maxAbs(right)); share /= 2) {
        if (share < 1e-3) throw new StepFailure('diverged');
        addScaled(x, share, correction);
        right = residual(x);
      }
      [last, isFresh] = [length, false];
    }
    throw new StepFailure('diverged');
  }
}
