import { inverseNorm } from '../../math/factors';
import { maxAbs, sum, tabulate } from '../../math/vector';
import { wide } from '../../math/wide/arithmetic';
import {
  entryOf,
  setEntry,
  wideApply,
  wideArray,
  wideLu,
  wideSubtract,
  type WideArray,
} from '../../math/wide/matrix';
import type { LinearSystem } from '../../math/linearSystem';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { Operator } from '../../stencils/operators';
import type { Floating } from '../collocation/floating';
import type { RowValues } from '../collocation/rows';

/** Each operator of a basis at the nodes. The value is always among them. */
export type Tables = Map<Operator, WideArray>;

export interface WideSystem {
  /** The same system with its entries and its solutions rounded to doubles. */
  rounded: LinearSystem;
  floating?: Floating;
  /** The rows' data, and zeros for the constraints after them. */
  padded(right: Float64Array): Float64Array;
  solve(right: Float64Array): WideArray;
}

export function tableOf(tables: Tables, operator: Operator): WideArray {
  const table = tables.get(operator);
  if (!table) throw new Error(`The basis was not tabulated for "${operator}".`);
  return table;
}

/** Assembles and factors a row for each node. If no row mentions u itself, a border fixes its level as `Floating` describes. */
export function wideSystem(
  { count, boundary }: NodeSet,
  tables: Tables,
  coefficients: RowValues['coefficients'],
): WideSystem {
  const values = tableOf(tables, '');
  const width = values.high.length / count;
  const floats = !coefficients.get('')?.some(Boolean);
  const size = width + Number(floats);
  const matrix = wideArray(size * size);
  for (const [operator, factors] of coefficients) {
    const table = tableOf(tables, operator);
    factors.forEach(
      (factor, row) => factor && wideSubtract(wide(-factor), table, row * width, matrix, row * size, width),
    );
  }
  // The kernels' coefficients are orthogonal to each monomial.
  for (let row = count; row < width; row++)
    for (let j = 0; j < count; j++) setEntry(matrix, row * size + j, entryOf(values, j * width + row));
  const magnitude = (row: number): number =>
    sum(matrix.high.subarray(row * size, (row + 1) * size).map(Math.abs));
  const strength = magnitude(count - 1) / count;
  if (floats) {
    for (let row = boundary.length; row < count; row++) matrix.high[row * size + width] = strength;
    wideSubtract(wide(-1), values, 0, matrix, width * size, width);
  }

  const scales = tabulate(size, (row) => 1 / (magnitude(row) || 1));
  const lu = wideLu(matrix, scales);
  const scaledSize = (vector: Float64Array): number =>
    maxAbs(vector.map((value, row) => value * scales[row]));
  const padded = (right: Float64Array): Float64Array => tabulate(size, (row) => right[row] ?? 0);
  let condition: number | undefined;
  const rounded: LinearSystem = {
    matrix: { kind: 'dense', rows: size, cols: size, data: matrix.high },
    factors: { size, solve: (b) => lu.solve(b).high, solveTransposed: (b) => lu.solveTransposed(b).high },
    solve(b) {
      const x = lu.solve(b);
      const remainder = wideArray(b);
      wideSubtract(wide(1), wideApply(matrix, size, x), 0, remainder, 0, size);
      return { x: x.high, residual: scaledSize(remainder.high) / (scaledSize(b) || 1) };
    },
    // Of the matrix with rows scaled to norm 1, as for any other system.
    condition: () =>
      (condition ??= inverseNorm(
        {
          size,
          solve: (b) => lu.solve(b.map((value, row) => value / scales[row])).high,
          solveTransposed: (b) => lu.solveTransposed(b).high.map((value, row) => value / scales[row]),
        },
        3,
      )),
  };
  return {
    rounded,
    floating: floats ? { pieceOf: new Int32Array(count), strengths: [strength] } : undefined,
    padded,
    solve: (right) => lu.solve(padded(right)),
  };
}
