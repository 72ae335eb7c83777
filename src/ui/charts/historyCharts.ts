import { probedFields, type Frame } from '../../labs/frame';
import { formatNumber } from '../../math/format';
import type { Chart, Series } from '../../methods/display';

const MOST_PROBES = 7;
const TIME = { label: 'time t' };

function errorChart(frames: Frame[]): Chart {
  // A logarithmic axis has no zero, which is the usual error of the first frame.
  const known = frames.filter(({ error, time }) => error?.max && time);
  const curve = (label: string, norm: 'max' | 'rms'): Series => ({
    label,
    x: known.map(({ time = 0 }) => time),
    y: known.map(({ error }) => error?.[norm] ?? NaN),
    style: known.length > 12 ? 'line' : 'both',
  });
  const notes = [
    !known.length && 'There is no error so far.',
    frames.some(({ error }) => !error) &&
      'The run was changed on its way, and has no exact solution from there on.',
  ];
  return {
    id: 'error-against-time',
    title: 'Error against time',
    x: TIME,
    y: { label: 'error', log: true },
    series: [curve('max', 'max'), curve('RMS', 'rms')],
    note: notes.filter(Boolean).join(' '),
  };
}

function probeChart(frames: Frame[], name: string): Chart {
  const { probes } = frames[frames.length - 1];
  const series = probes.slice(0, MOST_PROBES).map(({ x, y, z }, i): Series => {
    const place =
      y === undefined
        ? `x = ${formatNumber(x, 3)}`
        : `(${[x, y, z].flatMap((at) => (at === undefined ? [] : formatNumber(at, 3))).join(', ')})`;
    return {
      label: place,
      x: frames.map(({ time = 0 }) => time),
      y: frames.map(({ probes: readings }) => {
        const reading = readings.at(i);
        return reading?.x === x && reading.y === y ? reading[name] : NaN;
      }),
    };
  });
  return {
    id: 'probes-against-time',
    title: 'Probes against time',
    x: TIME,
    y: { label: series.length > 1 ? name : `${name} at ${series[0].label}` },
    series,
    note: probes.length > MOST_PROBES ? `The first ${MOST_PROBES} of ${probes.length} probes.` : undefined,
  };
}

/** The error and the probes over a run's frames. The probes give the field `wanted` if they read it. */
export function historyCharts(frames: Frame[], wanted?: string): Chart[] {
  const newest = frames.at(-1);
  // A caption stands where `time` only counts steps.
  if (!newest || newest.caption) return [];
  const read = probedFields(newest.probes[0]);
  const name = read.find((key) => key === wanted) ?? read.at(0);
  return [
    ...(frames.some(({ error }) => error) ? [errorChart(frames)] : []),
    ...(name ? [probeChart(frames, name)] : []),
  ];
}
