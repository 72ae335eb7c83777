import { formatNumber } from '../math/format';
import { maxAbs } from '../math/vector';
import type { Chart, Series } from '../methods/display';
import type { Eigenpair } from '../solvers/arnoldi';

export interface Mode {
  /** Of -laplace. A method's matrix is not symmetric, so it may give the eigenvalue an imaginary part. */
  eigenvalue: number;
  imaginary: number;
  /** At the nodes, with a peak of +1. */
  values: Float64Array;
}

/** From an eigenpair of the inverse of -laplace + shift, whose eigenvalues are 1 / (lambda + shift). */
export function modeOf({ real, imaginary, vector }: Eigenpair, shift: number): Mode {
  const square = real ** 2 + imaginary ** 2;
  const size = maxAbs(vector);
  const peak = vector.includes(size) ? size : -size;
  return {
    eigenvalue: real / square - shift,
    imaginary: Math.abs(imaginary) / square,
    values: vector.map((value) => value / peak),
  };
}

/** The eigenvalues, numbered from `first`, and their errors if the exact ones are known. */
export function spectrumCharts(
  title: string,
  modes: Mode[],
  { first, chosen }: { first: number; chosen: number },
  exact?: number[],
): Chart[] {
  const x = modes.map((_, i) => first + i);
  const y = modes.map(({ eigenvalue }) => eigenvalue);
  const common = { x: { label: 'mode' }, markX: chosen };
  const known: Series[] = exact ? [{ label: 'exact', x, y: exact, style: 'ring' }] : [];
  const spectrum: Chart = {
    ...common,
    id: 'eigenvalues',
    title,
    y: { label: 'λ' },
    series: [{ label: 'computed', x, y, style: 'dots' }, ...known],
    note: `Mode ${chosen} has λ = ${formatNumber(y[chosen - first], 8)}${exact ? `; the exact value is ${formatNumber(exact[chosen - first], 8)}` : ''}.`,
  };
  if (!exact) return [spectrum];
  // An eigenvalue of 0 has no relative error.
  const errors = y.map((value, i) => (exact[i] ? Math.abs(value / exact[i] - 1) : NaN));
  return [
    spectrum,
    {
      ...common,
      id: 'eigenvalue-errors',
      title: 'Error of the eigenvalues',
      y: { label: 'relative error', log: true },
      series: [{ label: 'error', x, y: errors, style: 'dots' }],
    },
  ];
}
