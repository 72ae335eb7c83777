import { denseMatrix } from '../../math/dense/matrix';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import type { LinearSystem } from '../../math/linearSystem';
import { matrixRow, type Matrix } from '../../math/matrix';
import { connectedParts, sparseFromRows } from '../../math/sparse/matrix';
import { sum } from '../../math/vector';
import type { Basis } from './basis';

/**
 * The pieces of the domain in which no row mentions u itself, so that a constant can be added. Each gets one more
 * unknown, a uniform source that absorbs any mismatch of the data, and one more row, which pins a node.
 */
export interface Floating {
  /** For each row, its piece, or -1. */
  pieceOf: Int32Array;
  /** For each piece, the coefficient of its source in the rows of the PDE. */
  strengths: number[];
}

/** A mismatch past this share of the data is more than discretisation explains. */
const INCOMPATIBLE = 0.05;
const SUSPECT = 0.005;

export function findFloating(
  matrix: Matrix,
  { rows }: Basis,
  valueCoefficients?: Float64Array,
): Floating | undefined {
  const count = rows.nodes.length;
  if (valueCoefficients?.every((value, row) => value !== 0 || !rows.isCondition[row])) return undefined;
  const parts = matrix.kind === 'sparse' ? connectedParts(matrix) : new Int32Array(count);
  const held = new Set(parts.filter((_, row) => valueCoefficients?.[row]));
  const free = [...new Set(parts)].filter((part) => !held.has(part));
  if (!free.length) return undefined;
  const pieceOf = parts.map((part) => free.indexOf(part));
  // A source as strong as a row's weights over the number of rows is about as large as u.
  const strengths = free.map((_, piece) => {
    const row = pieceOf.findLastIndex((owner, i) => owner === piece && !rows.isCondition[i]);
    return row < 0 ? 1 : sum(matrixRow(matrix, row).values.map(Math.abs)) / count;
  });
  return { pieceOf, strengths };
}

export function borderMatrix(matrix: Matrix, basis: Basis, { pieceOf, strengths }: Floating): Matrix {
  const size = matrix.rows + strengths.length;
  const fill = (row: number, add: (column: number, value: number) => void): void => {
    const { columns, values } =
      row < matrix.rows
        ? matrixRow(matrix, row)
        : basis.valueRow(basis.rows.nodes[pieceOf.indexOf(row - matrix.rows)]);
    values.forEach((value, i) => add(columns?.[i] ?? i, value));
    if (pieceOf[row] >= 0 && !basis.rows.isCondition[row])
      add(matrix.rows + pieceOf[row], strengths[pieceOf[row]]);
  };
  if (matrix.kind === 'sparse') return sparseFromRows(size, size, fill);
  const bordered = denseMatrix(size, size);
  for (let row = 0; row < size; row++)
    fill(row, (column, value) => (bordered.data[row * size + column] = value));
  return bordered;
}

/** The unknown at `index` is a source: a weighted sum of the data. This is its size if nothing in that sum cancelled. */
export type GrossSource = (index: number, right: Float64Array) => number;

function grossSourceOf({ factors }: LinearSystem): GrossSource {
  return (index, right) => {
    const unit = new Float64Array(right.length);
    unit[index] = 1;
    return sum(factors.solveTransposed(unit).map((weight, row) => Math.abs(weight * right[row])));
  };
}

/** Throws if sources and fluxes do not balance, and returns what the user should know if they do. */
export function checkBalance(
  system: LinearSystem,
  { strengths }: Floating,
  right: Float64Array,
  unknowns: Float64Array,
  grossSource = grossSourceOf(system),
): string[] {
  const warnings = [
    'No condition fixes the level of u, so its mean is set to zero and errors are measured up to a constant.',
  ];
  strengths.forEach((strength, piece) => {
    const index = right.length - strengths.length + piece;
    // Compatible data cancel in the source.
    const share = Math.abs(unknowns[index]) / (grossSource(index, right) || 1);
    const source = formatNumber(-unknowns[index] * strength, 3);
    if (share > INCOMPATIBLE) {
      throw new UserError(
        `The data are incompatible: with only derivatives given on the boundary, the source must balance the flux through it, which takes adding ${source} to the right-hand side (or fix u on an edge).`,
        { path: 'equation' },
      );
    }
    if (share > SUSPECT)
      warnings.push(`Source and boundary flux balance only after adding ${source} to the right-hand side.`);
  });
  return warnings;
}

/** The mean of the values over each node's floating piece; 0 for nodes in none. */
export function pieceMeans(pieceOf: Int32Array, values: Float64Array): Float64Array {
  const totals: number[] = [];
  const counts: number[] = [];
  values.forEach((value, node) => {
    if (pieceOf[node] < 0) return;
    totals[pieceOf[node]] = (totals[pieceOf[node]] ?? 0) + value;
    counts[pieceOf[node]] = (counts[pieceOf[node]] ?? 0) + 1;
  });
  return values.map((_, node) => (pieceOf[node] < 0 ? 0 : totals[pieceOf[node]] / counts[pieceOf[node]]));
}
