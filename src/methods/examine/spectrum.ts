import { denseMatrix } from '../../math/dense/matrix';
import { eigenvalues } from '../../math/eigenvalues';
import { UserError } from '../../math/errors';
import { matrixApply } from '../../math/matrix';
import { seededRandom } from '../../math/random';
import { addScaled, dot, tabulate } from '../../math/vector';
import type { Discrete } from '../method';
import { MAX_WHOLE_SPECTRUM } from './limits';

/** `operator`: L u = lambda u under the conditions with zero data. `matrix`: the matrix as it is assembled. */
export type SpectrumKind = 'operator' | 'matrix';
export type Complex = [real: number, imaginary: number];

export interface Spectrum {
  kind: SpectrumKind;
  /** How many eigenvalues there are. */
  size: number;
  /** By magnitude: all of them, or those nearest to zero and, for the matrix, those farthest from it. */
  near: Complex[];
  far: Complex[];
  condition: number;
}

const ARNOLDI_STEPS = 110;
const EARLIER_STEPS = 95;
const SETTLED = 1e-4;

type LinearMap = (vector: Float64Array) => Float64Array;

const magnitude = (value: Complex): number => Math.hypot(...value);
const reciprocal = ([a, b]: Complex): Complex => [a / (a * a + b * b), -b / (a * a + b * b) + 0];

/** Largest first. Takes columns as rows, since a transpose has the same eigenvalues. */
function eigenvaluesOf(size: number, column: (j: number) => Float64Array): Complex[] {
  const matrix = denseMatrix(size, size);
  for (let j = 0; j < size; j++) matrix.data.set(column(j).subarray(0, size), j * size);
  const { real, imaginary } = eigenvalues(matrix);
  return Array.from(real, (part, i): Complex => [part, imaginary[i]]).sort(
    (a, b) => magnitude(b) - magnitude(a),
  );
}

/** Arnoldi's estimates, from the largest down to the first that the last steps still moved. */
function outermostEigenvalues(size: number, apply: LinearMap): Complex[] {
  const random = seededRandom(1);
  const vectors: Float64Array[] = [];
  const hessenberg: Float64Array[] = [];
  let next = tabulate(size, () => random() - 0.5);
  let length = Math.sqrt(dot(next, next));
  for (let step = 0; step < ARNOLDI_STEPS; step++) {
    vectors.push(next.map((value) => value / length));
    next = apply(vectors[step]);
    const column = new Float64Array(ARNOLDI_STEPS + 1);
    // Twice, because one pass of Gram-Schmidt loses orthogonality as the estimates converge.
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i <= step; i++) {
        const overlap = dot(vectors[i], next);
        addScaled(next, -overlap, vectors[i]);
        column[i] += overlap;
      }
    }
    column[step + 1] = length = Math.sqrt(dot(next, next));
    hessenberg.push(column);
    // The vectors span an invariant subspace, whose eigenvalues are exact.
    if (length === 0) return eigenvaluesOf(step + 1, (j) => hessenberg[j]);
  }
  const [earlier, last] = [EARLIER_STEPS, ARNOLDI_STEPS].map((steps) =>
    eigenvaluesOf(steps, (j) => hessenberg[j]),
  );
  const hasMoved = ([a, b]: Complex): boolean =>
    !earlier.some(([c, d]) => Math.hypot(a - c, b - d) <= SETTLED * Math.hypot(a, b));
  const moved = last.findIndex(hasMoved);
  return moved < 0 ? last : last.slice(0, moved);
}

function largestEigenvalues(size: number, apply: LinearMap): Complex[] {
  return size > MAX_WHOLE_SPECTRUM
    ? outermostEigenvalues(size, apply)
    : eigenvaluesOf(size, (j) => apply(tabulate(size, (i) => +(i === j))));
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
  const valueRows = rows.map((row) => basis.valueRow(nodes[row]));
  const inverses = largestEigenvalues(rows.length, (source) => {
    const right = new Float64Array(system.matrix.rows);
    rows.forEach((row, i) => (right[row] = source[i]));
    const unknowns = system.factors.solve(right);
    return tabulate(rows.length, (i) => {
      const { columns, values } = valueRows[i];
      return columns
        ? values.reduce((u, weight, k) => u + weight * unknowns[columns[k]], 0)
        : dot(values, unknowns);
    });
  });
  const finite = inverses.slice(0, rows.length - floatingPieces).filter((value) => magnitude(value) > 0);
  const zeros = Array.from({ length: floatingPieces }, (): Complex => [0, 0]);
  return { kind: 'operator', size: rows.length, near: [...zeros, ...finite.map(reciprocal)], far: [] };
}

function matrixSpectrum({ system: { matrix, factors } }: Discrete): Omit<Spectrum, 'condition'> {
  const size = matrix.rows;
  const largest = largestEigenvalues(size, (vector) => matrixApply(matrix, vector)).reverse();
  return size > MAX_WHOLE_SPECTRUM
    ? { kind: 'matrix', size, near: outermostEigenvalues(size, factors.solve).map(reciprocal), far: largest }
    : { kind: 'matrix', size, near: largest, far: [] };
}

export function spectrumOf(discrete: Discrete, kind: SpectrumKind, floatingPieces = 0): Spectrum {
  const found = kind === 'operator' ? operatorSpectrum(discrete, floatingPieces) : matrixSpectrum(discrete);
  if (!found.near.length && !found.far.length)
    throw new UserError(
      `Arnoldi’s method settled on no eigenvalue; with at most ${MAX_WHOLE_SPECTRUM} unknowns all are computed.`,
    );
  return { ...found, condition: discrete.system.condition() };
}
