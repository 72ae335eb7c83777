import type { Chart, Series } from '../display';
import type { Trial } from './fitting';

const hasErrors = (trials: Trial[]): boolean => trials.some(({ error }) => Number.isFinite(error));

export function distanceChart(distances: number[], trials: Trial[], present: number): Chart {
  const misfit: Series = {
    label: 'misfit',
    x: distances,
    y: trials.map(({ misfit }) => misfit),
    style: 'both',
  };
  const error: Series = {
    label: 'max error',
    x: distances,
    y: trials.map(({ error }) => error),
    style: 'both',
  };
  return {
    id: 'source-distance',
    title: 'Error against source distance',
    x: { label: 'distance, in radii of the domain', log: true },
    y: { label: 'size', log: true },
    series: hasErrors(trials) ? [error, misfit] : [misfit],
    markX: present,
    note: 'The misfit is the residual away from the fitted points, and needs no exact solution.',
  };
}

export function singularValueChart(values: Float64Array, cutoff: number): Chart {
  const x = Array.from(values, (_, k) => k + 1);
  const y = Array.from(values, (value) => value / values[0]);
  const kept = y.filter((share) => share > cutoff).length;
  const dropped: Series = { label: 'dropped', x: x.slice(kept), y: y.slice(kept), style: 'dots' };
  return {
    id: 'singular-values',
    title: 'Singular values',
    x: { label: 'number' },
    y: { label: 'share of the largest', log: true },
    series: [
      { label: 'kept', x: x.slice(0, kept), y: y.slice(0, kept), style: 'dots' },
      ...(kept < y.length ? [dropped] : []),
      { label: 'cut-off', x: [1, y.length], y: [cutoff, cutoff], style: 'dashed' },
    ],
    note: `${kept} of ${y.length} are kept. The farther the sources, the faster these fall.`,
  };
}

/** A layout with one trial has no shape parameter, and is drawn as a level line. */
export function layoutChart(
  epsilons: number[],
  layouts: [label: string, trials: Trial[]][],
  present?: number,
): Chart {
  const measure = hasErrors(layouts[0][1]) ? 'error' : 'misfit';
  return {
    id: 'layouts',
    title: 'The three layouts',
    x: { label: 'shape parameter ε', log: true },
    y: { label: measure === 'error' ? 'max error' : 'misfit', log: true },
    series: layouts.map(([label, trials]) => ({
      label,
      x: epsilons,
      y: epsilons.map((_, i) => (trials[i] ?? trials[0])[measure]),
      style: trials.length > 1 ? 'both' : 'dashed',
    })),
    markX: present,
    note: 'The same rows, kernel and number of centres, measured away from the fitted points.',
  };
}
