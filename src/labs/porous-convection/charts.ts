import type { Chart, Series } from '../../methods/display';
import type { Change } from './iteration';
import type { WallFlux } from './measures';
import { publishedRow, referenceRow } from './published';
import type { Params } from './settings';

/** What one iteration left behind. */
export type Entry = Change & { iteration: number; nusselt: number };

export function convectionCharts(params: Params, { heights, flux }: WallFlux, history: Entry[]): Chart[] {
  const x = history.map(({ iteration }) => iteration);
  const level = (label: string, value: number): Series => ({
    label,
    x: x.length ? [x[0], x[x.length - 1]] : [],
    y: x.length ? [value, value] : [],
    style: 'dashed',
  });
  const rows = [
    { row: publishedRow(params), method: 'multiquadrics' },
    { row: referenceRow(params), method: 'finite volumes' },
  ].flatMap(({ row, method }) => (row ? [{ ...row, method }] : []));
  const quoted = rows.map(
    ({ table, method, nusselt, stream }) => `${table}, ${method}: Nu ${nusselt}, ψ ${stream}.`,
  );
  return [
    {
      id: 'wall-flux',
      title: 'Heat flux through the hot wall',
      x: { label: 'height y' },
      y: { label: 'flux over that of conduction' },
      series: [{ label: 'computed', x: heights, y: flux }],
      note: 'Its mean is the Nusselt number.',
    },
    {
      id: 'nusselt',
      title: 'Nusselt number',
      x: { label: 'iteration' },
      y: { label: 'Nu' },
      series: [
        { label: 'computed', x, y: history.map(({ nusselt }) => nusselt) },
        ...rows.map(({ table, nusselt }) => level(`published, ${table}`, nusselt)),
      ],
      note: rows.length ? `Published in ${quoted.join(' ')}` : 'The paper has no figures for this case.',
    },
    {
      id: 'change',
      title: 'Change in each iteration',
      x: { label: 'iteration' },
      y: { label: 'largest change', log: true },
      series: [
        { label: 'speed', x, y: history.map(({ speed }) => speed) },
        { label: 'temperature', x, y: history.map(({ temperature }) => temperature) },
        level('tolerance', params.tolerance),
      ],
    },
  ];
}
