import { evaluateArrays } from '../../formula/compileArrays';
import type { Expression } from '../../formula/expression';
import { denseMatrix, rangeDot, type DenseMatrix } from '../../math/dense/matrix';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { tabulate } from '../../math/vector';
import { gaussRule } from '../../methods/sources/ringScheme';
import { AXES, harmonic, type Harmonic, type Walls } from './walls';

/** The places along each axis. Values on it run fastest in x. */
export type Lattice = Float64Array[];

/** Products of one harmonic for each axis, numbered as a lattice is. */
export interface Series {
  /** Of minus the Laplacian. */
  eigenvalues: Float64Array;
  project(shape: Expression): Float64Array;
  /** Turns amplitudes into values on the lattice. */
  summing(lattice: Lattice): (amplitudes: Float64Array) => Float64Array;
}

const GAUSS = gaussRule(12);
/** By dimension. */
const LEAST_PANELS = [32, 8, 4];

export function evenPlaces(count: number): Float64Array {
  return tabulate(count, (i) => i / (count - 1));
}

/** For each axis, that coordinate of every point. */
export function coordinates(lattice: Lattice): Float64Array[] {
  const stride = (axis: number): number => lattice.slice(0, axis).reduce((n, { length }) => n * length, 1);
  return lattice.map((places, axis) => {
    const run = stride(axis);
    return tabulate(stride(lattice.length), (i) => places[Math.floor(i / run) % places.length]);
  });
}

/** A formula at the points that `coordinates` gave. */
export function valuesAt(shape: Expression, places: Float64Array[]): Float64Array {
  const inputs = Object.fromEntries(places.map((values, axis) => [AXES[axis], values]));
  const values = evaluateArrays(shape, places[0].length, inputs);
  const broken = values.findIndex((value) => !Number.isFinite(value));
  if (broken < 0) return values;
  const place = formatPoint(...places.map((along) => along[broken]));
  throw new UserError(`At ${place}, a typed formula or one of its derivatives has no finite value.`);
}

/** Applies one matrix along each axis. Each pass moves the fastest axis to the slowest place. */
function transform(matrices: DenseMatrix[], values: Float64Array): Float64Array {
  return matrices.reduce((from, { rows, cols, data }) => {
    const lines = from.length / cols;
    const to = new Float64Array(rows * lines);
    for (let row = 0; row < rows; row++)
      for (let line = 0; line < lines; line++)
        to[row * lines + line] = rangeDot(data, row * cols, from, line * cols, cols);
    return to;
  }, values);
}

const wave = ({ frequency, phase, height }: Harmonic, x: number): number =>
  height * Math.cos(frequency * x - phase);

export function eigenSeries(box: Walls[], count: number): Series {
  const harmonics = box.map((walls) => Array.from({ length: count }, (_, n) => harmonic(walls, n)));
  // A panel spans at most one of the shortest waves.
  const panels = Math.max(Math.ceil(count / 2), LEAST_PANELS[box.length - 1]);
  const size = GAUSS.length;
  const nodes = tabulate(
    panels * size,
    (i) => (Math.floor(i / size) + (1 + GAUSS[i % size].at) / 2) / panels,
  );
  const weighted = harmonics.map((along) =>
    denseMatrix(
      count,
      nodes.length,
      (n, i) => (wave(along[n], nodes[i]) * GAUSS[i % size].weight) / (2 * panels),
    ),
  );
  const places = coordinates(box.map(() => nodes));
  const squares = coordinates(harmonics.map((along) => tabulate(count, (n) => along[n].frequency ** 2)));
  return {
    eigenvalues: squares.reduce((sum, part) => sum.map((value, n) => value + part[n])),
    project: (shape) => transform(weighted, valuesAt(shape, places)),
    summing(lattice) {
      const matrices = lattice.map((along, axis) =>
        denseMatrix(along.length, count, (i, n) => wave(harmonics[axis][n], along[i])),
      );
      return (amplitudes) => transform(matrices, amplitudes);
    },
  };
}
