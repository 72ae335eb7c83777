import type { Chart, Series } from '../../methods/display';
import type { Table } from './examples';
import { METHODS, MODES, type MethodId } from './settings';

export interface Spectrum {
  method: MethodId;
  hertz: number[];
}

const NUMBERS = Array.from({ length: MODES }, (_, k) => k + 1);

/** The frequencies, and their gaps to the published reference or else to the elements. */
export function frequencyCharts(
  spectra: Spectrum[],
  mode: number,
  { reference, table }: { reference?: number[]; table?: Table },
): Chart[] {
  const common = { x: { label: 'mode' }, markX: mode };
  const series = (label: string, y: number[], style: Series['style'], colour: number): Series => ({
    label,
    x: NUMBERS,
    y,
    style,
    colour,
  });
  const frequencies: Chart = {
    ...common,
    id: 'frequencies',
    title: 'Natural frequencies',
    y: { label: 'Hz' },
    series: [
      ...spectra.map(({ method, hertz }, k) => series(METHODS[method], hertz, 'both', k)),
      ...(reference ? [series('published reference', reference, 'ring', spectra.length)] : []),
    ],
  };
  const base = reference ?? spectra.find(({ method }, k) => k && method === 'elements')?.hertz;
  if (!base) return [frequencies];
  const gaps = (hertz: number[]): number[] => hertz.map((value, k) => 100 * (value / base[k] - 1));
  const comparison: Chart = {
    ...common,
    id: 'gaps',
    title: reference ? 'Gap to the published reference' : 'Gap to four-node elements',
    y: { label: '%' },
    series: spectra.flatMap(({ method, hertz }, k) => [
      series(METHODS[method], gaps(hertz), 'both', k),
      ...(table ? [series(`published ${METHODS[method]}`, gaps(table.hertz[method]), 'ring', k)] : []),
    ]),
    note: reference
      ? table && `Rings are the paper’s ${table.name}.`
      : 'Elements are too stiff, so the true frequencies lie somewhat below zero here.',
  };
  return [comparison, frequencies];
}
