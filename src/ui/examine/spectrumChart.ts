import { formatCount, formatNumber } from '../../math/format';
import { ILL_CONDITIONED } from '../../methods/collocation/linear';
import type { Chart } from '../../methods/display';
import type { Complex, Spectrum } from '../../methods/examine/spectrum';

export type SpectrumPlot = 'plane' | 'magnitude';

/** An imaginary part below this share of the magnitude is round-off, and would be blown up to fill the axis. */
const REAL = 1e-9;

const magnitude = (value: Complex): number => Math.hypot(...value);
const imaginaryPart = (value: Complex): number =>
  Math.abs(value[1]) > REAL * magnitude(value) ? value[1] : 0;

function describe({ size, values, condition }: Spectrum): string {
  const count = (holds: (value: Complex) => boolean): string => formatCount(values.filter(holds).length);
  const [least, most] = [values[0], values[values.length - 1]].map((value) =>
    formatNumber(magnitude(value), 5),
  );
  return [
    values.length === size
      ? `All ${formatCount(size)} eigenvalues.`
      : `Of ${formatCount(size)} eigenvalues, the ${values.length} nearest to zero, by Arnoldi’s method.`,
    `|λ| runs from ${least} to ${most}.`,
    `Real part positive: ${count(([real]) => real > 0)}; negative: ${count(([real]) => real < 0)}.`,
    `Complex: ${count((value) => imaginaryPart(value) !== 0)}.`,
    condition > ILL_CONDITIONED
      ? 'The matrix is so ill-conditioned that many of these may be round-off.'
      : '',
  ]
    .join(' ')
    .trim();
}

export function spectrumChart(spectrum: Spectrum, plot: SpectrumPlot): Chart {
  const { kind, values } = spectrum;
  const ranks = values.map((_, i) => 1 + i);
  if (kind === 'singular') {
    return {
      id: 'spectrum',
      title: 'Singular values',
      x: { label: 'rank' },
      y: { label: 'σ', log: true },
      series: [{ label: 'singular values', x: ranks, y: values.map(magnitude).reverse(), style: 'dots' }],
      note: 'A least-squares matrix is rectangular, so it has singular values in place of eigenvalues.',
    };
  }
  const [x, y] =
    plot === 'plane'
      ? [values.map(([real]) => real), values.map(imaginaryPart)]
      : [ranks, values.map(magnitude)];
  return {
    id: 'spectrum',
    title: `Eigenvalues of the ${kind}`,
    x: { label: plot === 'plane' ? 'Re λ' : 'rank' },
    y: plot === 'plane' ? { label: 'Im λ' } : { label: '|λ|', log: true },
    series: [{ label: 'eigenvalues', x, y, style: 'dots' }],
    markX: plot === 'plane' ? 0 : undefined,
    note: describe(spectrum),
  };
}
