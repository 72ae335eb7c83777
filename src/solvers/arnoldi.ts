import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { rangeDot, rangeSubtract } from '../math/dense/matrix';
import { UserError } from '../math/errors';
import { seededRandom } from '../math/random';
import { addScaled, dot, maxAbs, tabulate } from '../math/vector';

export interface Eigenpair {
  real: number;
  imaginary: number;
  /** Of unit length. The two members of a complex pair get orthogonal vectors that span its plane. */
  vector: Float64Array;
}

/** Started from this many vectors, the iteration finds every copy of an eigenvalue up to this multiplicity. */
const BLOCK = 4;
const TOLERANCE = 1e-8;

/** Removes the parts along an orthonormal basis, twice for round-off, and returns their sizes. */
export function orthogonalise(vector: Float64Array, basis: Float64Array[]): number[] {
  const parts = basis.map(() => 0);
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((other, i) => {
      const part = rangeDot(other, 0, vector, 0, vector.length);
      rangeSubtract(part, other, 0, vector, 0, vector.length);
      parts[i] += part;
    });
  }
  return parts;
}

/** The largest eigenpairs of the projected matrix, given by its columns; undefined until all have converged. */
function ritzPairs(columns: number[][], basis: Float64Array[], wanted: number): Eigenpair[] | undefined {
  const size = columns.length;
  const scale = maxAbs(columns.flat());
  const rows = basis.map((_, i) => columns.map((column) => (column[i] ?? 0) / scale));
  const found = new EigenvalueDecomposition(new Matrix(rows.slice(0, size)));
  const { realEigenvalues: real, imaginaryEigenvalues: imaginary, eigenvectorMatrix } = found;
  const modulus = (k: number): number => Math.hypot(real[k], imaginary[k]);
  const largest = [...real.keys()].sort((a, b) => modulus(b) - modulus(a)).slice(0, wanted);
  // The rows past the square part give what the operator sends out of the space, which is the residual.
  const hasConverged = largest.every((k) => {
    const mix = eigenvectorMatrix.getColumn(k);
    const residual = Math.hypot(...rows.slice(size).map((row) => dot(row, mix)));
    return residual <= TOLERANCE * modulus(k) * Math.hypot(...mix);
  });
  if (!hasConverged) return undefined;

  const pairs: Eigenpair[] = [];
  largest.forEach((k, place) => {
    const vector = new Float64Array(basis[0].length);
    eigenvectorMatrix.getColumn(k).forEach((share, j) => addScaled(vector, share, basis[j]));
    if (imaginary[k] !== 0 && imaginary[k] === -imaginary[largest[place - 1]])
      orthogonalise(vector, [pairs[place - 1].vector]);
    const length = Math.sqrt(dot(vector, vector));
    pairs.push({
      real: scale * real[k],
      imaginary: scale * imaginary[k],
      vector: vector.map((value) => value / length),
    });
  });
  return pairs;
}

/**
 * The eigenpairs of largest modulus of any linear map, largest first, by block Arnoldi without restarts (Ruhe's
 * variant, a vector at a time). There are fewer than `wanted` if the map's rank is less.
 */
export function dominantEigenpairs(
  apply: (vector: Float64Array) => Float64Array,
  size: number,
  wanted: number,
): Eigenpair[] {
  const basis: Float64Array[] = [];
  /** Adds what is new in the image of a vector to the basis, and returns the image's coordinates. */
  const extend = (vector: Float64Array): number[] => {
    const image = apply(vector);
    const before = Math.sqrt(dot(image, image));
    if (!Number.isFinite(before)) throw new UserError('The eigenvalue iteration overflowed.');
    const parts = orthogonalise(image, basis);
    const length = Math.sqrt(dot(image, image));
    if (length <= 1e-12 * before || basis.length === size) return parts;
    basis.push(image.map((value) => value / length));
    return [...parts, length];
  };
  const random = seededRandom(1);
  for (let k = 0; k < BLOCK; k++) extend(tabulate(size, () => random() - 0.5));
  if (!basis.length) return [];

  const columns: number[][] = [];
  for (let goal = 3 * wanted + 12 * BLOCK; goal <= 8 * wanted + 50 * BLOCK; goal = Math.ceil(1.3 * goal)) {
    while (columns.length < Math.min(goal, basis.length)) columns.push(extend(basis[columns.length]));
    const pairs = ritzPairs(columns, basis, wanted);
    if (pairs) return pairs;
  }
  throw new UserError(`The eigenvalues did not converge in ${columns.length} steps of Arnoldi’s iteration.`);
}
