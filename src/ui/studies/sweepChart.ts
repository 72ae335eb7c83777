import { formatCount, formatNumber } from '../../math/format';
import { extent } from '../../math/vector';
import type { Axis, Chart } from '../../methods/display';

/** One run of a sweep: its readings, or why it has none. */
export interface Cell {
  readings?: Record<string, number>;
  fault?: string;
  warning?: string;
}

export interface Sweep {
  path: string;
  axis: Axis;
  values: number[];
  /** The node count of each row, for a heat map. A curve has one row. */
  counts?: number[];
  /** Runs that have not answered are left out. */
  rows: (Cell | undefined)[][];
  /** What differences are measured against. */
  reference?: string;
}

/** Positive quantities that span this ratio get a logarithmic axis. */
const WIDE = 30;
/** A logarithmic axis has no zero, so an error of exactly zero is drawn here. */
const FLOOR = 1e-17;

function placeOf({ axis, values, counts }: Sweep, row: number, column: number): string {
  return `${axis.label} = ${formatNumber(values[column], 3)}${counts ? ` on ${formatCount(counts[row])} nodes` : ''}`;
}

function troubleNote(sweep: Sweep, kind: 'fault' | 'warning', verb: string): string | undefined {
  const troubles = sweep.rows.flatMap((row, j) =>
    row.flatMap((cell, i) => (cell?.[kind] ? `${placeOf(sweep, j, i)}: ${cell[kind]}` : [])),
  );
  return troubles.length ? `${troubles.length} of the runs ${verb}, the first at ${troubles[0]}` : undefined;
}

/** `present` is the knob's value in the scene, which is marked if the sweep covers it. */
export function sweepChart(sweep: Sweep, quantity: string, label: string, present?: number): Chart {
  const { axis, values, counts } = sweep;
  const isError = quantity.startsWith('error.');
  const read = sweep.rows.map((row) => values.map((_, i) => row[i]?.readings?.[quantity] ?? NaN));
  const rows = isError ? read.map((row) => row.map((value) => (value === 0 ? FLOOR : value))) : read;
  const [least, most] = extent(rows.flat());
  const hasData = least <= most;
  const value: Axis = { label, log: isError || (least > 0 && most > WIDE * least) };
  const best = rows.findIndex((row) => row.includes(least));
  const notes = [
    !hasData &&
      sweep.rows.flat().some((cell) => cell?.readings) &&
      'These runs did not measure that; sweep again.',
    hasData &&
      isError &&
      `Least: ${formatNumber(least === FLOOR ? 0 : least, 3)}, at ${placeOf(sweep, best, rows[best].indexOf(least))}.`,
    isError && least === FLOOR && `Errors of zero are drawn at ${FLOOR}.`,
    hasData && isError && sweep.reference,
    troubleNote(sweep, 'fault', 'failed'),
    troubleNote(sweep, 'warning', 'gave a warning'),
  ];
  const isCovered = present !== undefined && present >= values[0] && present <= values[values.length - 1];
  const common = { x: axis, note: notes.filter(Boolean).join(' ') };
  if (counts) {
    const heat = hasData ? { value, x: values, y: counts, rows } : undefined;
    return {
      ...common,
      id: 'heat-map',
      title: 'Heat map',
      y: { label: 'nodes', log: true },
      series: [],
      heat,
    };
  }
  return {
    ...common,
    id: 'sweep',
    title: 'Sweep',
    y: value,
    series: hasData ? [{ label, x: values, y: rows[0], style: 'both' }] : [],
    markX: isCovered ? present : undefined,
  };
}
