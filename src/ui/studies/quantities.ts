import type { Frame } from '../../labs/frame';
import type { Lab } from '../../labs/lab';
import type { Summary } from '../../scene/summary';
import { hasFinerRun } from './reference';
import { solveTime } from './solveTime';

/** Their prefix keeps them apart from the names of metrics. */
export const MAX_ERROR = 'error.max';
export const DIFFERENCE = 'error.difference';
export const TIME = 'timings.solve';
const RMS_ERROR = 'error.rms';

/** "stencilCondition" as "stencil condition". */
const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** What a sweep of a scene can chart, with labels: the error first, then the lab's readouts, then all other metrics. */
export function quantitiesOf(lab: Pick<Lab, 'uses' | 'readouts'>, frame: Frame): Record<string, string> {
  const { readouts = {} } = lab;
  const names = [...Object.keys(readouts), ...Object.keys(frame.metrics)].filter(
    (name) => name in frame.metrics,
  );
  return {
    ...(frame.error
      ? { [MAX_ERROR]: 'max error', [RMS_ERROR]: 'RMS error' }
      : hasFinerRun(lab, frame) && { [DIFFERENCE]: 'max difference' }),
    ...Object.fromEntries(names.map((name) => [name, readouts[name] ?? inWords(name)])),
    [TIME]: 'solve time (ms)',
  };
}

/** A run's time counts only if it was made afresh and alone. */
export function readingsOf(run: Summary, isTimed: boolean): Record<string, number> {
  return {
    ...run.metrics,
    ...(run.error && { [MAX_ERROR]: run.error.max, [RMS_ERROR]: run.error.rms }),
    ...(isTimed && { [TIME]: solveTime(run) }),
  };
}
