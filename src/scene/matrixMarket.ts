import type { LiveFrame } from '../labs/frame';
import type { DenseMatrix } from '../math/dense/matrix';
import { UserError } from '../math/errors';
import { formatCount } from '../math/format';
import { matrixApply, matrixRow, type Matrix } from '../math/matrix';
import type { SparseMatrix } from '../math/sparse/matrix';
import { addScaled, maxAbs } from '../math/vector';
import { paddedRight } from '../methods/collocation/linear';
import type { Linearisation } from '../methods/evolving/method';

/** About 300 MB of text. */
export const MAX_MATRIX_ENTRIES = 10_000_000;
/** The format allows lines of 1,024 characters. */
const ROWS_A_LINE = 16;

export type SystemPart = 'matrix' | 'right';

interface DescribedSystem {
  matrix: Matrix;
  right: Float64Array;
  notes: string[];
}

function comments(notes: string[]): string {
  return notes.map((note) => `% ${note.replace(/[^ -~]/g, '?')}\n`).join('');
}

/** Row by row, counted from 1, with repeated columns summed and zeros left out. */
function coordinateText(matrix: SparseMatrix, notes: string[]): string[] {
  let count = 0;
  const rows = Array.from({ length: matrix.rows }, (_, row) => {
    const { columns = [], values } = matrixRow(matrix, row);
    const sums = new Map<number, number>();
    columns.forEach((column, i) => sums.set(column, (sums.get(column) ?? 0) + values[i]));
    const entries = [...sums].filter(([, value]) => value !== 0).sort(([a], [b]) => a - b);
    count += entries.length;
    return entries.map(([column, value]) => `${row + 1} ${column + 1} ${value}\n`).join('');
  });
  return [
    `%%MatrixMarket matrix coordinate real general\n${comments(notes)}${matrix.rows} ${matrix.cols} ${count}\n`,
    ...rows,
  ];
}

/** Column by column. */
function arrayText({ rows, cols, data }: DenseMatrix, notes: string[]): string[] {
  return [
    `%%MatrixMarket matrix array real general\n${comments(notes)}${rows} ${cols}\n`,
    ...Array.from({ length: cols }, (_, column) =>
      Array.from({ length: rows }, (_, row) => `${data[row * cols + column]}\n`).join(''),
    ),
  ];
}

/** With the shortest digits that read back exactly. */
export function matrixMarket(matrix: Matrix, notes: string[] = []): Blob {
  const entries = matrix.kind === 'dense' ? matrix.rows * matrix.cols : matrix.starts[matrix.rows];
  if (entries > MAX_MATRIX_ENTRIES) {
    throw new UserError(
      `The matrix has ${formatCount(entries)} entries, past the limit of ${formatCount(MAX_MATRIX_ENTRIES)} for a file; use fewer nodes.`,
    );
  }
  if (!Number.isFinite(maxAbs(matrix.kind === 'dense' ? matrix.data : matrix.values)))
    throw new UserError('The system cannot be written, because some of its entries are not finite.');
  return new Blob(matrix.kind === 'dense' ? arrayText(matrix, notes) : coordinateText(matrix, notes));
}

/** f(y) ≈ J y - b about the state y, so b = J y - f(y). */
function linearisedSystem({ system, t, y, blocks }: Linearisation, isSteady: boolean): DescribedSystem {
  const rate = new Float64Array(system.size);
  system.rate(t, y, rate);
  const matrix = system.jacobian(t, y);
  const right = matrixApply(matrix, y);
  addScaled(right, -1, rate);
  const layout = blocks.map(
    ({ name, offset }) => `From entry ${offset + 1}, x holds ${name} at the nodes, then at any ghost nodes.`,
  );
  if (isSteady) return { matrix, right, notes: ['A x = b, linearised about its solution.', ...layout] };
  const tied = [...system.evolves.keys()].filter((row) => !system.evolves[row]).map((row) => row + 1);
  const notes = [
    `dx/dt = A x - b, linearised about the state at t = ${t}.`,
    ...layout,
    `${tied.length} rows are conditions, with 0 in place of dx/dt${tied.length ? ':' : '.'}`,
  ];
  for (let i = 0; i < tied.length; i += ROWS_A_LINE) notes.push(tied.slice(i, i + ROWS_A_LINE).join(' '));
  return { matrix, right, notes };
}

function systemOf({ solved, linearisation, time }: LiveFrame): DescribedSystem {
  if (linearisation) return linearisedSystem(linearisation(), time === undefined);
  if (!solved)
    throw new UserError('There is no matrix to export, because this run keeps no single linear system.');
  const { fit, discrete, floating } = solved.solution;
  const nonlinear = solved.task.problem.isLinear ? [] : ['It is the last linearisation of the problem.'];
  if (fit) {
    const note =
      'A x = b in the least-squares sense, with weighted rows; x holds the coefficients of the sum.';
    return { matrix: fit.matrix(), right: fit.right, notes: [note, ...nonlinear] };
  }
  if (!discrete) {
    throw new UserError(
      'There is no matrix to export, because this method keeps no system in ordinary precision.',
    );
  }
  const unknowns =
    discrete.basis.unknown === 'u'
      ? 'u at the nodes, then at any ghost nodes'
      : 'the coefficients of the basis';
  return {
    matrix: discrete.system.matrix,
    right: paddedRight(discrete, discrete.rowValues),
    notes: [
      `A x = b; x holds ${unknowns}.`,
      ...nonlinear,
      ...(floating ? ['Each piece where u is fixed only up to a constant adds a last row and column.'] : []),
    ],
  };
}

/** The matrix A or the right-hand side b behind a frame, with comments that say what they mean. */
export function systemFile(frame: LiveFrame, part: SystemPart): Blob {
  const { matrix, right, notes } = systemOf(frame);
  return part === 'matrix'
    ? matrixMarket(matrix, ['The matrix A of', ...notes])
    : matrixMarket({ kind: 'dense', rows: right.length, cols: 1, data: right }, [
        'The vector b of',
        ...notes,
      ]);
}
