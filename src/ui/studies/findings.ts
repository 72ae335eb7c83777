import type { Study } from '../../labs/lab';
import { probeDifference, type Summary } from '../../scene/summary';
import { roundOffLevel, type Refinement } from '../../solvers/convergence';

export type StudyAxes = Omit<Study, 'levels' | 'control'>;

export interface Findings {
  /** Errors are differences from a finer run of the study. */
  isRelative: boolean;
  /** With `axes.quantity`, `error` holds that quantity. */
  points: Refinement[];
  /** How much the finest run changes with half its time step. */
  timeError?: number;
}

/** What the runs that have answered so far show. `control` is the run of the study's `control`. */
export function studyFindings(axes: StudyAxes, results: Summary[], control?: Summary): Findings {
  const spacingOf = (run: Summary): number => run.metrics[axes.spacing.metric];
  const runs = results.toSorted((a, b) => spacingOf(b) - spacingOf(a));
  const finest = runs[runs.length - 1];
  const isRelative = !axes.quantity && (!!axes.isSuccessive || runs.some(({ error }) => !error));
  const points = (isRelative ? runs.slice(0, -1) : runs).map((run, i): Refinement => {
    const against = axes.isSuccessive ? runs[i + 1] : finest;
    const exactError = isRelative ? undefined : run.error?.max;
    return {
      spacing: spacingOf(run),
      error: axes.quantity
        ? run.metrics[axes.quantity.metric]
        : (exactError ?? probeDifference(run, against)),
      noise: roundOffLevel(run.metrics.magnitude ?? 0, (isRelative ? against : run).metrics.condition),
    };
  });
  const isControlled = control && control.nodes === finest?.nodes;
  return { isRelative, points, timeError: isControlled ? probeDifference(finest, control) : undefined };
}
