import { formatCount } from '../../math/format';
import type { Chart } from '../../methods/display';

export interface Lap {
  nodes: number;
  milliseconds: number;
  error: number;
}

/** One entrant's runs, from coarse to fine. */
export interface Lane {
  name: string;
  laps: Lap[];
  /** The first of its runs that failed. */
  fault?: string;
  /** Why it was given no finer nodes. */
  retired?: string;
}

export interface Race {
  lanes: Lane[];
  /** What the errors are measured against, where that is not an exact solution. */
  reference?: string;
}

/** Every entrant gets the same node counts, each twice the last. A finer run must stay well ahead of the finest. */
export function raceLevels(isExact: boolean, dimension = 2): number[] {
  const [first, length] = dimension === 1 ? [16, 7] : [125, isExact ? 9 : 7];
  return Array.from({ length }, (_, i) => first * 2 ** i);
}

/** The next run of a dense method takes up to eight times as long as the last. */
const PATIENCE_MS = 1500;

/** Why a lane should not go on to `nodes`, if it should not. */
export function retirement({ laps }: Lane, maxNodes: number, nodes: number): string | undefined {
  if (nodes > maxNodes) return `takes at most ${formatCount(maxNodes)} nodes`;
  const last = laps.at(-1);
  return last && last.milliseconds > PATIENCE_MS
    ? `stopped after a run of over ${PATIENCE_MS / 1000} s`
    : undefined;
}

/** A logarithmic axis has no zero, so an error of exactly zero is drawn here. */
const FLOOR = 1e-17;

export function raceCharts({ lanes, reference }: Race): Chart[] {
  const chart = (against: 'nodes' | 'milliseconds', name: string, label: string): Chart => ({
    id: `race-${name}`,
    title: `${reference ? 'Difference' : 'Error'} against ${name}`,
    x: { label, log: true },
    y: { label: reference ? 'max difference' : 'max error', log: true },
    series: lanes.map(({ name: entrant, laps }) => ({
      label: entrant,
      x: laps.map((lap) => lap[against]),
      y: laps.map(({ error }) => error || FLOOR),
      style: 'both',
    })),
  });
  return [chart('nodes', 'nodes', 'nodes'), chart('milliseconds', 'time', 'solve time (ms)')];
}

export function raceNotes({ lanes, reference }: Race): string[] {
  return [
    reference,
    ...lanes.flatMap(({ name, fault, retired }) => [
      retired && `${name} ${retired}.`,
      fault && `${name} failed ${fault}`,
    ]),
    lanes.some(({ laps }) => laps.some(({ error }) => error === 0)) &&
      `Errors of zero are drawn at ${FLOOR}.`,
  ].filter((note) => typeof note === 'string');
}
