import { denseApply, denseMatrix, rangeSubtract, type DenseMatrix } from '../../../math/dense/matrix';
import { pivotedQr } from '../../../math/dense/qr';
import { UserError } from '../../../math/errors';
import { formatCount } from '../../../math/format';
import { maxAbs, tabulate } from '../../../math/vector';
import type { MarchTask } from '../method';
import { joined } from './history';
import { PlacedLaw, endLaw } from './laws';
import { starPoints, starRows, type StarOptions } from './star';

export interface WindowOptions extends StarOptions {
  grid: number;
  edge: number;
}

/** Values that the fit should take at points of the window. */
export interface Data {
  points: Float64Array;
  values: Float64Array;
}

const MOST_ENTRIES = 5e6;
const LEAST_PIVOT = 1e-15;

/** Least squares with the columns scaled to unit length, which is worth several digits here. It overwrites the matrix. */
function leastSquares(matrix: DenseMatrix): { rank: number; solve(right: Float64Array): Float64Array } {
  const { rows, cols, data } = matrix;
  const squares = new Float64Array(cols);
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) squares[j] += data[i * cols + j] ** 2;
  const lengths = squares.map((square) => Math.sqrt(square) || 1);
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) data[i * cols + j] /= lengths[j];
  const qr = pivotedQr(matrix, LEAST_PIVOT);
  return { rank: qr.rank, solve: (right) => qr.solve(right).map((value, j) => value / lengths[j]) };
}

/** A rectangle of the (x, t) plane inside its star, in time since its bottom, and the latest fit on it. */
export class Window {
  readonly centre: [number, number];
  readonly sources: Float64Array;
  /** The equation inside, then the left and the right end. */
  readonly laws: { placed: PlacedLaw; rows: DenseMatrix[] }[];
  coefficients: Float64Array;
  rank = 0;
  private readonly across: (share: number) => number;

  constructor(
    private readonly task: MarchTask,
    private readonly options: WindowOptions,
    readonly height: number,
  ) {
    const { problem, sites, stages } = task;
    const { grid, edge, terms, sources } = options;
    const [equations, unknowns] = [grid ** 2 + 3 * edge + Math.max(edge, sites.count), sources * terms];
    if (equations * unknowns > MOST_ENTRIES) {
      throw new UserError(
        `A window with ${formatCount(unknowns)} unknowns and up to ${formatCount(equations)} equations is past the limit of ${formatCount(MOST_ENTRIES)} matrix entries; use fewer sources, terms or points.`,
        { path: 'method.sources' },
      );
    }
    this.across = (share) => sites.points[0] + share * problem.region.size;
    this.centre = [this.across(0.5), height / 2];
    this.sources = starPoints(options, this.centre, sources);
    this.coefficients = new Float64Array(unknowns);
    const inside = tabulate(2 * grid ** 2, (at) =>
      at % 2
        ? (height * (Math.floor(at / 2 / grid) + 1)) / (grid + 1)
        : this.across((((at / 2) % grid) + 1) / (grid + 1)),
    );
    const side = (end: number): PlacedLaw => {
      const points = tabulate(2 * edge, (at) =>
        at % 2 ? (height * (at >> 1)) / (edge - 1) : this.across(end),
      );
      return new PlacedLaw(endLaw(problem, end), problem.fields, points, 2 * end - 1);
    };
    const all = [new PlacedLaw(problem.unknowns[0].equation, problem.fields, inside), side(0), side(1)];
    const operators = all.map((placed) => placed.terms.map(({ operator }) => operator));
    const inputs = [this.sources, terms, JSON.stringify(operators), ...all.map(({ points }) => points)];
    const rows = stages.keep('assemble', inputs, () =>
      all.map(({ points }, k) => operators[k].map((one) => starRows(this.sources, terms, one, points))),
    );
    this.laws = all.map((placed, k) => ({ placed, rows: rows[k] }));
  }

  /** The points across the window at one time. */
  line(time: number): Float64Array {
    const { edge } = this.options;
    return tabulate(2 * edge, (at) => (at % 2 ? time : this.across(at / 2 / (edge - 1))));
  }

  private valueRows(points: Float64Array): DenseMatrix {
    return starRows(this.sources, this.options.terms, '', points);
  }

  at(points: Float64Array): Float64Array {
    return denseApply(this.valueRows(points), this.coefficients);
  }

  /** Makes a profile that is constant in time, and taken as level in x, the state that the next fit linearises about. */
  guess(profile: (x: number) => number): void {
    for (const { terms, points } of this.laws.map(({ placed }) => placed)) {
      for (const { operator, values } of terms)
        values.set(tabulate(values.length, (i) => (operator ? 0 : profile(points[2 * i]))));
    }
  }

  /** One step of Newton's method, which is all that a linear problem needs. Returns the relative change inside. */
  fit(bottom: number, data: Data): number {
    const { problem, stages } = this.task;
    const cols = this.coefficients.length;
    // A linear law is taken about zero, so that no round-off of the last window enters.
    if (problem.isLinear) this.guess(() => 0);
    const locals = this.laws.map(({ placed }) => placed.linearise(bottom));
    const inputs = [this.laws[0].rows, data.points, joined(locals.flatMap(({ slopes }) => slopes))];
    // With F linearised about w, each row is: sum of slope times term of u = sum of slope times term of w - F(w).
    const rights = locals.map(({ residual, slopes }, k) =>
      residual.map((value, i) =>
        this.laws[k].placed.terms.reduce((sum, { values }, m) => sum + slopes[m][i] * values[i], -value),
      ),
    );
    const right = joined([...rights, data.values]);
    const solver = stages.keep('factor', inputs, () => {
      const matrix = denseMatrix(right.length, cols);
      let first = 0;
      locals.forEach(({ residual, slopes }, k) => {
        this.laws[k].rows.forEach((term, m) => {
          for (let i = 0; i < residual.length; i++)
            rangeSubtract(-slopes[m][i], term.data, i * cols, matrix.data, (first + i) * cols, cols);
        });
        first += residual.length;
      });
      matrix.data.set(this.valueRows(data.points).data, first * cols);
      return leastSquares(matrix);
    });
    const before = this.coefficients;
    this.coefficients = solver.solve(right);
    this.rank = solver.rank;
    if (problem.isLinear) return 0;
    for (const { placed, rows } of this.laws)
      placed.terms.forEach(({ values }, m) => values.set(denseApply(rows[m], this.coefficients)));
    const inside = this.valueRows(this.laws[0].placed.points);
    const [old, now] = [denseApply(inside, before), denseApply(inside, this.coefficients)];
    return maxAbs(now.map((value, i) => value - old[i])) / (maxAbs(now) || 1);
  }
}
