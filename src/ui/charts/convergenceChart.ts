import { formatNumber } from '../../math/format';
import type { Chart, Series } from '../../methods/display';
import { fitTrend } from '../../solvers/convergence';
import type { StudyRun } from '../state/convergence';

/** A logarithmic axis has no zero, so an error of exactly zero is drawn here. */
const FLOOR = 1e-17;

/** An error under this many times the change that half the step makes is largely the step's. */
const TIME_MARGIN = 4;

function aboveTimeError({ points, timeError = 0 }: StudyRun): StudyRun['points'] {
  return points.filter(({ error, noise }) => error <= noise || error >= TIME_MARGIN * timeError);
}

function timeErrorNote(run: StudyRun): string | undefined {
  if (run.timeError === undefined) return undefined;
  const floored = run.points.length - aboveTimeError(run).length;
  const change = `Half the step changes the finest run by ${formatNumber(run.timeError, 2)}`;
  return floored
    ? `${change}, so the error in time is the floor for ${floored} of the runs, which the fit leaves out; use a shorter step or a scheme of higher order.`
    : `${change}, so the error in time is no floor.`;
}

export function verdict(run: StudyRun): string | undefined {
  const trend = run.axes.quantity ? undefined : fitTrend(aboveTimeError(run));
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
      [verdict(run), label].filter(Boolean).join(': ') +
      (isRelative && !axes.isSuccessive ? '\n(against the finest run)' : ''),
    x: points.map(({ spacing }) => spacing),
    y: points.map(({ error }) => (axes.quantity ? error : error || FLOOR)),
    style: 'both',
  };
}

export function convergenceChart(runs: StudyRun[], varied = 'spacing'): Chart {
  const latest = runs.at(-1);
  const { spacing, quantity } = latest?.axes ?? {};
  const found = latest && verdict(latest);
  const notes = [
    !latest &&
      `Solves this scene ${varied === 'step' ? 'with shorter and shorter steps' : 'on finer and finer nodes'}.`,
    found && (found.startsWith('order') ? `Fitted ${found}.` : 'Exact to round-off, so no order is fitted.'),
    latest?.axes.note,
    latest && timeErrorNote(latest),
    latest?.isRelative &&
      !latest.axes.isSuccessive &&
      'No exact solution is given, so errors are measured against the finest run.',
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
