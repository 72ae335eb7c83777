import type { Chart, Series } from '../../methods/display';
import { fitTrend } from '../../solvers/convergence';
import type { StudyRun } from '../state/convergence';

/** A logarithmic axis has no zero, so an error of exactly zero is drawn here. */
const FLOOR = 1e-17;

export function verdict({ points, axes }: StudyRun): string | undefined {
  const trend = axes.quantity ? undefined : fitTrend(points);
  return trend?.kind === 'order'
    ? `order ${trend.order.toFixed(2)}`
    : trend?.kind === 'round-off'
      ? 'exact to round-off'
      : undefined;
}

function seriesOf(run: StudyRun): Series {
  const { label, points, axes, isRelative } = run;
  return {
    label:
      [verdict(run), label].filter(Boolean).join(': ') + (isRelative ? '\n(against the finest run)' : ''),
    x: points.map(({ spacing }) => spacing),
    y: points.map(({ error }) => (axes.quantity ? error : error || FLOOR)),
    style: 'both',
  };
}

export function convergenceChart(runs: StudyRun[]): Chart {
  const latest = runs.at(-1);
  const { spacing, quantity } = latest?.axes ?? {};
  const found = latest && verdict(latest);
  const notes = [
    !latest && 'Solves this scene on finer and finer nodes.',
    found && (found.startsWith('order') ? `Fitted ${found}.` : 'Exact to round-off, so no order is fitted.'),
    latest?.isRelative && 'No exact solution is given, so errors are measured against the finest run.',
    !quantity && latest?.points.some(({ error }) => error === 0) && `Errors of zero are drawn at ${FLOOR}.`,
    latest?.faults.length && `${latest.faults.length} of the runs failed: ${latest.faults[0]}`,
  ];
  return {
    id: 'convergence',
    title: 'Convergence',
    x: { label: spacing?.label ?? 'spacing', log: true },
    y: quantity
      ? { label: quantity.label }
      : { label: runs.every(({ isRelative }) => isRelative) ? 'max difference' : 'max error', log: true },
    series: runs.map(seriesOf),
    note: notes.filter(Boolean).join(' '),
  };
}
