import { denseApply, denseMatrix } from '../../math/dense/matrix';
import { pivotedQr } from '../../math/dense/qr';
import { gamma } from '../../math/gamma';
import { addScaled, tabulate } from '../../math/vector';
import { applied, leadingOrder, powersAt, type OfTime, type Powers, type TimeOperator } from './caputo';

/** Each mode obeys left[w] + eigenvalue · right[w] = forcing. */
export interface Modes {
  left: TimeOperator;
  right: TimeOperator;
  eigenvalues: Float64Array;
  forcing: { rate: OfTime; amplitudes: Float64Array }[];
  /** The polynomial in t that the initial data fix. */
  start: { time: Powers; amplitudes: Float64Array }[];
}

/** Every mode's amplitude at a time. */
export type History = (t: number) => Float64Array;

export function startAt({ start, eigenvalues }: Modes, t: number): Float64Array {
  const sum = new Float64Array(eigenvalues.length);
  for (const { time, amplitudes } of start) addScaled(sum, powersAt(time, t), amplitudes);
  return sum;
}

/** w = start + Σ q_m t^(μ + m · step), with q fitted by least squares at twice as many Chebyshev times. */
export function muntzHistory(modes: Modes, terms: number, step: number, end: number): History {
  const { left, right, eigenvalues, forcing, start } = modes;
  const order = leadingOrder(left);
  const rows = 2 * terms;
  const times = tabulate(rows, (j) => (end / 2) * (1 + Math.cos((Math.PI * (j + 0.5)) / rows)));
  // Scaled so that the leading derivative of term m is (t / end)^(m · step).
  const basis = Array.from({ length: terms }, (_, m): Powers => {
    const power = m * step;
    return [[gamma(power + 1) / gamma(power + order + 1) / end ** power, power + order]];
  });
  const images = (powers: Powers): Float64Array[] =>
    [left, right].map((side) => times.map(applied(side, powers)));
  const columns = basis.map(images);
  const starts = start.map(({ time }) => images(time));
  const rates = forcing.map(({ rate }) => times.map(rate));

  const weights = denseMatrix(eigenvalues.length, terms);
  eigenvalues.forEach((eigenvalue, n) => {
    const target = new Float64Array(rows);
    forcing.forEach(({ amplitudes }, k) => addScaled(target, amplitudes[n], rates[k]));
    start.forEach(({ amplitudes }, k) => {
      addScaled(target, -amplitudes[n], starts[k][0]);
      addScaled(target, -amplitudes[n] * eigenvalue, starts[k][1]);
    });
    const matrix = denseMatrix(rows, terms, (j, m) => columns[m][0][j] + eigenvalue * columns[m][1][j]);
    weights.data.set(pivotedQr(matrix).solve(target), n * terms);
  });
  return (t) => {
    const sum = startAt(modes, t);
    addScaled(
      sum,
      1,
      denseApply(
        weights,
        tabulate(terms, (m) => powersAt(basis[m], t)),
      ),
    );
    return sum;
  };
}
