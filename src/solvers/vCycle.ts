import { sparseApply, type SparseMatrix } from '../math/sparse/matrix';
import { addScaled } from '../math/vector';
import type { LinearMap } from './iteration';
import type { Relaxation } from './relaxation';

/** A level that has a coarser one below it. */
export interface CycleLevel {
  matrix: SparseMatrix;
  relax: Relaxation;
  /** Takes a residual down. */
  restriction: SparseMatrix;
  /** Brings a correction up. */
  prolongation: SparseMatrix;
}

/** One V-cycle from zero, as an approximation to the inverse of the first level's matrix. Levels run from fine to coarse. */
export function vCycle(levels: readonly CycleLevel[], solveCoarsest: LinearMap, sweeps: number): LinearMap {
  return levels.reduceRight<LinearMap>(
    (solveCoarser, { matrix, relax, restriction, prolongation }) =>
      (b) => {
        const x = new Float64Array(b.length);
        relax(x, b, sweeps);
        const residual = b.slice();
        addScaled(residual, -1, sparseApply(matrix, x));
        addScaled(x, 1, sparseApply(prolongation, solveCoarser(sparseApply(restriction, residual))));
        relax(x, b, sweeps);
        return x;
      },
    solveCoarsest,
  );
}
