import { UserError } from '../../../math/errors';
import { reusedStorage } from '../../../math/factors';
import { analyse, type Analysis } from '../../../math/sparse/analysis';
import { sparseLu } from '../../../math/sparse/lu';
import { sparseApply, sparseFromRows, sparseMatrix, type SparseMatrix } from '../../../math/sparse/matrix';
import { addScaled, maxAbs, tabulate } from '../../../math/vector';

/** The first `constraints` rows must hold exactly, and the rest as nearly as they can. */
export interface FitSystem {
  matrix: SparseMatrix;
  right: Float64Array;
  constraints: number;
}

/** A constraint weighs this many times the largest entry of any other row. */
const PENALTY = 300;
const MAX_PASSES = 30;
/** A pass that corrects the unknowns by less than this share of the largest is the last. */
const SETTLED = 1e-9;

function transposed({ rows, cols, starts, columns, values }: SparseMatrix): SparseMatrix {
  const first = new Int32Array(cols + 1);
  for (const column of columns) first[column + 1]++;
  for (let j = 0; j < cols; j++) first[j + 1] += first[j];
  const next = first.slice();
  const result = sparseMatrix(
    { rows: cols, cols: rows, starts: first, columns: columns.slice() },
    values.slice(),
  );
  for (let i = 0; i < rows; i++) {
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) {
      const slot = next[columns[entry]]++;
      result.columns[slot] = i;
      result.values[slot] = values[entry];
    }
  }
  return result;
}

function productPattern(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  const seenIn = new Int32Array(b.cols).fill(-1);
  return sparseFromRows(a.rows, b.cols, (i, add) => {
    for (let entry = a.starts[i]; entry < a.starts[i + 1]; entry++) {
      for (let k = b.starts[a.columns[entry]], end = b.starts[a.columns[entry] + 1]; k < end; k++) {
        if (seenIn[b.columns[k]] !== i) add(b.columns[k], 0);
        seenIn[b.columns[k]] = i;
      }
    }
  });
}

/** Writes a b into a matrix that has its pattern, and returns the diagonal. */
function multiply(
  a: SparseMatrix,
  { starts, columns, values }: SparseMatrix,
  into: SparseMatrix,
): Float64Array {
  const row = new Float64Array(into.cols);
  return tabulate(a.rows, (i) => {
    for (let entry = a.starts[i]; entry < a.starts[i + 1]; entry++) {
      const factor = a.values[entry];
      for (let k = starts[a.columns[entry]], end = starts[a.columns[entry] + 1]; k < end; k++)
        row[columns[k]] += factor * values[k];
    }
    const diagonal = row[i];
    for (let entry = into.starts[i]; entry < into.starts[i + 1]; entry++) {
      into.values[entry] = row[into.columns[entry]];
      row[into.columns[entry]] = 0;
    }
    return diagonal;
  });
}

/** The same system, with every constraint scaled up far past the other rows. */
function penalised({ matrix, right, constraints }: FitSystem): Omit<FitSystem, 'constraints'> {
  const [values, scaled] = [matrix.values.slice(), right.slice()];
  const weight = PENALTY * maxAbs(values.subarray(matrix.starts[constraints]));
  for (let i = 0; i < constraints; i++) {
    const row = values.subarray(matrix.starts[i], matrix.starts[i + 1]);
    const factor = weight / maxAbs(row);
    row.forEach((value, k) => (row[k] = factor * value));
    scaled[i] *= factor;
  }
  return { matrix: sparseMatrix(matrix, values), right: scaled };
}

/**
 * Solves constrained least-squares problems of one pattern, whose unknowns lie at `places`, by the method of
 * multipliers on the normal equations. Each pass starts from the true residual, so it also repairs round-off.
 */
export function constrainedFitter(places: Float64Array): (system: FitSystem) => Float64Array {
  const storage = reusedStorage();
  let normal: SparseMatrix | undefined;
  let analysis: Analysis | undefined;
  return (system) => {
    const { matrix, right } = penalised(system);
    const transpose = transposed(matrix);
    normal ??= productPattern(transpose, matrix);
    analysis ??= analyse(normal, { dimension: 2, points: places });
    // Scaled on both sides to a unit diagonal.
    const scales = multiply(transpose, matrix, normal).map((diagonal) => 1 / Math.sqrt(diagonal));
    const { columns, values } = normal;
    for (let entry = 0; entry < values.length; entry++) values[entry] *= scales[columns[entry]];
    const factors = sparseLu(analysis, values, scales, storage);
    const scaled = (vector: Float64Array): Float64Array => vector.map((value, i) => value * scales[i]);

    const unknowns = new Float64Array(matrix.cols);
    const multipliers = new Float64Array(system.constraints);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const residual = sparseApply(matrix, unknowns).map((value, i) => right[i] - value);
      for (let i = 0; pass > 0 && i < multipliers.length; i++) {
        multipliers[i] += residual[i];
        residual[i] += multipliers[i];
      }
      const correction = scaled(factors.solve(scaled(sparseApply(transpose, residual))));
      addScaled(unknowns, 1, correction);
      if (maxAbs(correction) <= SETTLED * maxAbs(unknowns)) return unknowns;
    }
    throw new UserError(
      'The least-squares equations are too ill-conditioned to solve; use more even nodes, a lower Reynolds number or the default weights.',
      { path: 'method' },
    );
  };
}
