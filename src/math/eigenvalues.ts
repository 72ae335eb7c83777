import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { DenseMatrix } from './dense/matrix';
import { UserError } from './errors';
import { maxAbs } from './vector';

/**
 * All eigenvalues of a square matrix, in no particular order. The cost grows as the cube of the size, so this suits a
 * few hundred rows. ml-matrix is large: reach this file only from code that loads lazily.
 */
export function eigenvalues({ rows, cols, data }: DenseMatrix): {
  real: Float64Array;
  imaginary: Float64Array;
} {
  if (rows !== cols) throw new Error('Only a square matrix has eigenvalues.');
  const scale = maxAbs(data);
  // The QR iteration never ends on NaN.
  if (!Number.isFinite(scale))
    throw new UserError('The matrix has entries that are not finite, so it has no spectrum.');
  if (scale === 0) return { real: new Float64Array(rows), imaginary: new Float64Array(rows) };
  const scaled = data.map((value) => value / scale);
  const found = new EigenvalueDecomposition(Matrix.from1DArray(rows, cols, scaled));
  return {
    real: Float64Array.from(found.realEigenvalues, (value) => value * scale),
    imaginary: Float64Array.from(found.imaginaryEigenvalues, (value) => value * scale),
  };
}
