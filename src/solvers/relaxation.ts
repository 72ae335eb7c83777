import { linearSystem } from '../math/linearSystem';
import { seededRandom } from '../math/random';
import { analyse } from '../math/sparse/analysis';
import { sparseFromRows, type SparseMatrix } from '../math/sparse/matrix';
import { rms, tabulate } from '../math/vector';
import { gatherPoints, indexRange, positionsAmong } from './submatrix';

/** Improves x in place. */
export type Relaxation = (x: Float64Array, b: Float64Array, sweeps: number) => void;

export function diagonalOf({ rows, starts, columns, values }: SparseMatrix): Float64Array {
  return tabulate(rows, (row) => {
    let total = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      if (columns[entry] === row) total += values[entry];
    return total;
  });
}

/**
 * Successive over-relaxation of the unknowns that have a place; any past those are held. The unknowns of `block` are
 * not relaxed one by one, but solved for together before and after each sweep.
 */
export function overRelaxation(
  matrix: SparseMatrix,
  places: Float64Array,
  block: Int32Array,
  omega: number,
): Relaxation {
  const { starts, columns, values } = matrix;
  const positions = positionsAmong(block, matrix.cols);
  const single = indexRange(0, places.length / 2).filter((row) => positions[row] < 0);
  const gains = diagonalOf(matrix).map((value) => omega / value);
  const inner = sparseFromRows(block.length, block.length, (i, add) => {
    for (let entry = starts[block[i]]; entry < starts[block[i] + 1]; entry++)
      if (positions[columns[entry]] >= 0 && values[entry] !== 0)
        add(positions[columns[entry]], values[entry]);
  });
  const { factors } = linearSystem(
    inner,
    analyse(inner, { dimension: 2, points: gatherPoints(places, block) }),
  );

  function remainder(row: number, x: Float64Array, b: Float64Array): number {
    let total = b[row];
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++)
      total -= values[entry] * x[columns[entry]];
    return total;
  }
  function solveBlock(x: Float64Array, b: Float64Array): void {
    const change = factors.solve(tabulate(block.length, (i) => remainder(block[i], x, b)));
    for (let i = 0; i < block.length; i++) x[block[i]] += change[i];
  }
  return (x, b, sweeps) => {
    solveBlock(x, b);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let i = 0; i < single.length; i++) x[single[i]] += gains[single[i]] * remainder(single[i], x, b);
      solveBlock(x, b);
    }
  };
}

/** The factor by which ten sweeps change an error that earlier sweeps have rid of its quickly damped part. */
export function errorGrowth(relax: Relaxation, placed: number, size: number): number {
  const random = seededRandom(1);
  const error = tabulate(size, (i) => (i < placed ? random() - 0.5 : 0));
  const zero = new Float64Array(size);
  relax(error, zero, 10);
  const before = rms(error);
  relax(error, zero, 10);
  return before === 0 ? 0 : rms(error) / before;
}
