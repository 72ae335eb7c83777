import { denseLu } from './dense/lu';
import { inverseNorm, type Factors, type Storage } from './factors';
import { matrixApply, type Matrix } from './matrix';
import type { Analysis } from './sparse/analysis';
import { sparseLu } from './sparse/lu';
import { addScaled, maxAbs } from './vector';

export interface LinearSolution {
  x: Float64Array;
  /** max |b - A x| / max |b| with rows scaled to unit sum of magnitudes, computed from A itself. */
  residual: number;
}

/** A square matrix, scaled and factored once for any number of right-hand sides. */
export interface LinearSystem {
  matrix: Matrix;
  /** One substitution each, unchecked. */
  factors: Factors;
  /** Solves, measures the true residual, and refines while that helps. */
  solve(b: Float64Array): LinearSolution;
  /** An estimate of the infinity-norm condition number of the row-scaled matrix. */
  condition(): number;
}

const MAX_REFINEMENTS = 8;

/** For each row, one over the sum of its magnitudes. */
function rowScales(matrix: Matrix): Float64Array {
  const values = matrix.kind === 'dense' ? matrix.data : matrix.values;
  const scales = new Float64Array(matrix.rows);
  for (let row = 0, entry = 0; row < matrix.rows; row++) {
    const end = matrix.kind === 'dense' ? entry + matrix.cols : matrix.starts[row + 1];
    let size = 0;
    for (; entry < end; entry++) size += Math.abs(values[entry]);
    scales[row] = size > 0 ? 1 / size : 1;
  }
  return scales;
}

function factorScaled(matrix: Matrix, scales: Float64Array, analysis?: Analysis, storage?: Storage): Factors {
  if (matrix.kind === 'dense') return denseLu(matrix, scales, storage);
  if (!analysis) throw new Error('A sparse system needs the analysis of its pattern.');
  return sparseLu(analysis, matrix.values, scales, storage);
}

/** `analysis` is required for a sparse matrix. */
export function linearSystem(matrix: Matrix, analysis?: Analysis, storage?: Storage): LinearSystem {
  const scales = rowScales(matrix);
  const inner = factorScaled(matrix, scales, analysis, storage);
  const scale = (values: Float64Array): Float64Array => {
    for (let i = 0; i < values.length; i++) values[i] *= scales[i];
    return values;
  };
  const remainderOf = (b: Float64Array, x: Float64Array): Float64Array => {
    const remainder = b.slice();
    addScaled(remainder, -1, matrixApply(matrix, x));
    return scale(remainder);
  };
  let condition: number | undefined;
  return {
    matrix,
    factors: {
      size: inner.size,
      solve: (b) => inner.solve(scale(b.slice())),
      solveTransposed: (b) => scale(inner.solveTransposed(b)),
    },
    solve(b) {
      const right = scale(b.slice());
      let x = inner.solve(right);
      let remainder = remainderOf(b, x);
      for (let step = 0; step < MAX_REFINEMENTS && maxAbs(remainder) > 1e-14 * maxAbs(x); step++) {
        const better = inner.solve(remainder);
        addScaled(better, 1, x);
        const next = remainderOf(b, better);
        if (!(maxAbs(next) < 0.7 * maxAbs(remainder))) break;
        [x, remainder] = [better, next];
      }
      return { x, residual: maxAbs(remainder) / (maxAbs(right) || 1) };
    },
    // Every scaled row sums to 1 in magnitude, so the matrix has norm 1.
    condition: () => (condition ??= inverseNorm(inner, matrix.kind === 'dense' ? 3 : 1)),
  };
}
