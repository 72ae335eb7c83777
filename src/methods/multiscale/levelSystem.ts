import { cholesky } from '../../math/dense/cholesky';
import { denseApply, denseMatrix, rangeDot, type DenseMatrix } from '../../math/dense/matrix';
import { UserError } from '../../math/errors';
import { sparseApply, type SparseMatrix } from '../../math/sparse/matrix';
import { addScaled } from '../../math/vector';
import type { LinearMap } from '../../solvers/iteration';
import { largestEigenvalue } from '../../solvers/largestEigenvalue';
import { diagonalOf } from '../../solvers/relaxation';
import { additiveSchwarz, boxPatches } from '../../solvers/schwarz';
import { denseSubmatrix, indexRange } from '../../solvers/submatrix';
import { pairingMatrix, type Functionals } from './functionals';
import type { Level } from './levels';

/** What stands in for the Schur complement S = C - B A^-1 B^T. */
export type SchurChoice = 'boundary' | 'product' | 'exact';

function inverseOf(block: DenseMatrix): LinearMap {
  const factors = cholesky(block);
  if (factors) return factors.solve;
  throw new UserError(
    'A block of the multiscale matrix is singular to working precision, because some nodes lie too close together for kernels this wide; use evenly spaced nodes or a smaller support factor.',
    { path: 'method.support', cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }] },
  );
}

/**
 * One level's matrix [C B; B^T A], boundary first, scaled to a unit diagonal. Each of its factorisations is made when
 * first needed, and kept.
 */
export class LevelSystem {
  readonly matrix: SparseMatrix;
  /** The matrix is diag(scales) K diag(scales). */
  readonly scales: Float64Array;
  readonly apply: LinearMap = (x) => sparseApply(this.matrix, x);
  private readonly boundary: Int32Array;
  private readonly interior: Int32Array;
  private readonly inverses = new Map<string, LinearMap>();
  private readonly coupling: DenseMatrix;
  private product?: DenseMatrix;

  constructor(
    readonly level: Level,
    readonly functionals: Functionals,
    readonly support: number,
  ) {
    this.matrix = pairingMatrix(functionals, functionals, support);
    const { rows, starts, columns, values } = this.matrix;
    const scales = (this.scales = diagonalOf(this.matrix).map((value) => 1 / Math.sqrt(value)));
    for (let row = 0; row < rows; row++) {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++)
        values[entry] *= scales[row] * scales[columns[entry]];
    }
    this.boundary = indexRange(0, level.boundaryCount);
    this.interior = indexRange(level.boundaryCount, rows);
    this.coupling = denseSubmatrix(this.matrix, this.boundary, this.interior);
  }

  private kept(name: string, make: () => LinearMap): LinearMap {
    const inverse = this.inverses.get(name) ?? make();
    this.inverses.set(name, inverse);
    return inverse;
  }

  /** A^-1 */
  interiorInverse(): LinearMap {
    return this.kept('interior', () => inverseOf(denseSubmatrix(this.matrix, this.interior)));
  }

  /** Stands in for A^-1: overlapping boxes, and the coarser level's nodes as one more patch. `overlap` is in spacings. */
  schwarzInverse(boxes: number, overlap: number, coarser?: Level): LinearMap {
    const { members, boundaryCount, points, spacing } = this.level;
    const patches = boxPatches(points.subarray(2 * boundaryCount), boxes, overlap * spacing);
    if (coarser) {
      const shared = new Set(coarser.members);
      const inner = indexRange(0, this.interior.length).filter((i) => shared.has(members[boundaryCount + i]));
      patches.push({ members: inner, owns: () => true });
    }
    return additiveSchwarz(patches, (patch) =>
      inverseOf(
        denseSubmatrix(
          this.matrix,
          patch.map((i) => boundaryCount + i),
        ),
      ),
    );
  }

  /** B A^-1 B^T */
  private couplingProduct(): DenseMatrix {
    if (this.product) return this.product;
    const { rows, cols, data } = this.coupling;
    const solve = this.interiorInverse();
    const solved = Array.from(this.boundary, (j) => solve(data.subarray(j * cols, (j + 1) * cols)));
    return (this.product = denseMatrix(rows, rows, (i, j) => rangeDot(data, i * cols, solved[j], 0, cols)));
  }

  schurInverse(choice: SchurChoice): LinearMap {
    return this.kept(choice, () => {
      if (choice === 'product') return inverseOf(this.couplingProduct());
      const block = denseSubmatrix(this.matrix, this.boundary);
      if (choice === 'exact') addScaled(block.data, -1, this.couplingProduct().data);
      return inverseOf(block);
    });
  }

  /** z_A = interior(r_A), then z_C = schur(r_C), less B z_A in the triangular form. */
  blockPreconditioner(form: 'diagonal' | 'triangular', interior: LinearMap, schur: LinearMap): LinearMap {
    const split = this.boundary.length;
    return (residual) => {
      const inner = interior(residual.subarray(split));
      const edge = residual.slice(0, split);
      if (form === 'triangular') addScaled(edge, -1, denseApply(this.coupling, inner));
      const z = new Float64Array(residual.length);
      z.set(schur(edge));
      z.set(inner, split);
      return z;
    };
  }

  /** The ratio of the matrix's extreme eigenvalues, and the largest eigenvalue mu of C^-1 B A^-1 B^T. */
  spectrum(): { condition: number; largestMu: number } {
    const { rows } = this.matrix;
    const inverse = inverseOf(denseSubmatrix(this.matrix, indexRange(0, rows)));
    const block = denseSubmatrix(this.matrix, this.boundary);
    const [product, solveBlock] = [this.couplingProduct(), this.schurInverse('boundary')];
    return {
      condition: largestEigenvalue(this.apply, rows) * largestEigenvalue(inverse, rows),
      largestMu: largestEigenvalue(
        (x) => solveBlock(denseApply(product, x)),
        block.rows,
        (x) => denseApply(block, x),
      ),
    };
  }
}
