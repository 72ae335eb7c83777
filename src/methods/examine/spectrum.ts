import { denseMatrix } from '../../math/dense/matrix';
import { eigenvalues } from '../../math/eigenvalues';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { matrixApply } from '../../math/matrix';
import { dot, tabulate } from '../../math/vector';
import { dominantEigenpairs } from '../../solvers/arnoldi';
import type { Discrete } from '../method';
import { MAX_WHOLE_SPECTRUM } from './limits';

/** `operator`: L u = lambda u under the conditions with zero data. `matrix`: the matrix as it is assembled. */
export type SpectrumKind = 'operator' | 'matrix';
export type Complex = [real: number, imaginary: number];

export interface Spectrum {
  kind: SpectrumKind | 'singular';
  /** How many eigenvalues there are. */
  size: number;
  /** By magnitude: all of them, or those nearest to zero. */
  values: Complex[];
  condition: number;
}

const ARNOLDI_EIGENVALUES = 24;

type LinearMap = (vector: Float64Array) => Float64Array;

const magnitude = (value: Complex): number => Math.hypot(...value);
const reciprocal = ([a, b]: Complex): Complex => [a / (a * a + b * b), -b / (a * a + b * b) + 0];

/** Largest first: all of a small map's, and the first few of a big one's. */
function largestEigenvalues(size: number, apply: LinearMap): Complex[] {
  if (size > MAX_WHOLE_SPECTRUM)
    return dominantEigenpairs(apply, size, ARNOLDI_EIGENVALUES).map(({ real, imaginary }) => [
      real,
      imaginary,
    ]);
  // Columns are stored as rows, since a transpose has the same eigenvalues.
  const matrix = denseMatrix(size, size);
  for (let j = 0; j < size; j++) matrix.data.set(apply(tabulate(size, (i) => +(i === j))), j * size);
  const { real, imaginary } = eigenvalues(matrix);
  return Array.from(real, (part, i): Complex => [part, imaginary[i]]).sort(
    (a, b) => magnitude(b) - magnitude(a),
  );
}

/**
 * The map from a source at the rows of the PDE to u at their nodes inverts the operator with its conditions eliminated,
 * whatever the unknowns are. Each floating piece gives that map a zero, which stands for the operator's own zero.
 */
function operatorSpectrum({ basis, system }: Discrete, floatingPieces: number): Omit<Spectrum, 'condition'> {
  const { nodes, isCondition } = basis.rows;
  const rows = [...nodes.keys()].filter((row) => !isCondition[row]);
  if (!rows.length)
    throw new UserError(
      'This method has no rows for the equation itself, so only its matrix has a spectrum.',
    );
  // A node may hold the equation on several levels, which all get the same source.
  const places = new Map([...new Set(rows.map((row) => nodes[row]))].map((node, place) => [node, place]));
  const { size } = places;
  const valueRows = [...places.keys()].map((node) => basis.valueRow(node));
  const inverse: LinearMap = (source) => {
    const right = new Float64Array(system.matrix.rows);
    for (const row of rows) right[row] = source[places.get(nodes[row]) as number];
    const unknowns = system.factors.solve(right);
    return tabulate(size, (i) => {
      const { columns, values } = valueRows[i];
      return columns
        ? values.reduce((u, weight, k) => u + weight * unknowns[columns[k]], 0)
        : dot(values, unknowns);
    });
  };
  const inverses = largestEigenvalues(size, inverse);
  const finite = inverses.slice(0, size - floatingPieces).filter((value) => magnitude(value) > 0);
  const zeros = Array.from({ length: floatingPieces }, (): Complex => [0, 0]);
  return { kind: 'operator', size, values: [...zeros, ...finite.map(reciprocal)] };
}

/** Whole or not at all, since the eigenvalues nearest to zero are mostly the 1s of Dirichlet rows. */
function matrixSpectrum({ system: { matrix } }: Discrete): Omit<Spectrum, 'condition'> {
  const size = matrix.rows;
  if (size > MAX_WHOLE_SPECTRUM) {
    throw new UserError(
      `The matrix’s spectrum is computed for at most ${MAX_WHOLE_SPECTRUM} rows, and it has ${formatCount(size)}.`,
    );
  }
  return {
    kind: 'matrix',
    size,
    values: largestEigenvalues(size, (vector) => matrixApply(matrix, vector)).reverse(),
  };
}

export function spectrumOf(discrete: Discrete, kind: SpectrumKind, floatingPieces = 0): Spectrum {
  const found = kind === 'operator' ? operatorSpectrum(discrete, floatingPieces) : matrixSpectrum(discrete);
  return { ...found, condition: discrete.system.condition() };
}
