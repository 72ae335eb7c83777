import { sparseApply, sparseFromRows, type SparseMatrix } from '../../math/sparse/matrix';
import { addScaled } from '../../math/vector';
import { overRelaxation, type Relaxation } from '../../solvers/relaxation';
import type { FlowBoundary } from './boundary';
import { addRow, addSlopeRow, type FlowOperators } from './operators';

/** The Laplacian inside and the normal slope on the boundary. It is singular: constants are sent to zero. */
export function neumannMatrix(operators: FlowOperators, { count, nx, ny }: FlowBoundary): SparseMatrix {
  const { laplace } = operators;
  return sparseFromRows(laplace.rows, laplace.rows, (row, add) =>
    row < count ? addSlopeRow(operators, row, [nx[row], ny[row]], add) : addRow(laplace, row, 1, add),
  );
}

/** The equations of these unknowns give way to their values. */
export function withPins(matrix: SparseMatrix, pins: number[]): SparseMatrix {
  const pinned = new Set(pins);
  return sparseFromRows(matrix.rows, matrix.cols, (row, add) =>
    pinned.has(row) ? add(row, 1) : addRow(matrix, row, 1, add),
  );
}

/** Successive over-relaxation of every unknown in turn. */
export function pointSweeps(matrix: SparseMatrix, places: Float64Array, omega: number): Relaxation {
  return overRelaxation(matrix, places, new Int32Array(0), omega);
}

/** A p - b. */
export function residualOf(matrix: SparseMatrix, p: Float64Array, right: Float64Array): Float64Array {
  const residual = sparseApply(matrix, p);
  addScaled(residual, -1, right);
  return residual;
}

/** Σ|part| / Σ|whole|, less the unknowns that are marked as left out. Zero if `whole` is. */
export function relativeSum(part: Float64Array, whole: Float64Array, isLeftOut: Uint8Array): number {
  let [above, below] = [0, 0];
  for (let i = 0; i < part.length; i++) {
    if (isLeftOut[i]) continue;
    above += Math.abs(part[i]);
    below += Math.abs(whole[i]);
  }
  return below === 0 ? 0 : above / below;
}
