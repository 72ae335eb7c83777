import { frameAxes, probedFields, siteCount, type Frame } from '../labs/frame';
import { maxAbs, mean } from '../math/vector';

/** A run's numbers without its arrays: what the command line prints, and what a study needs from a worker. */
export interface Summary extends Pick<Frame, 'error' | 'probes' | 'metrics' | 'warnings'> {
  nodes: number;
  timings: Record<string, number>;
}

export function summarise(frame: Frame): Summary {
  const { error, probes, metrics, timings = {}, warnings } = frame;
  const rounded = Object.entries(timings).map(([stage, time]): [string, number] => [
    stage,
    Math.round(100 * time) / 100,
  ]);
  return { nodes: siteCount(frame), error, probes, metrics, timings: Object.fromEntries(rounded), warnings };
}

/** The coordinates and then the fields, by name. */
export function frameColumns(frame: Frame): Record<string, Float64Array> {
  return Object.fromEntries([
    ...frameAxes(frame).map((name, axis) => [
      name,
      axis === 2 ? frame.z : frame.points.filter((_, i) => i % 2 === axis),
    ]),
    ...frame.fields.map(({ name, values }) => [name, values]),
  ]);
}

/** The summary, and each column of the CSV as a list. */
export function fieldsJson(frame: Frame): string {
  const columns = Object.entries(frameColumns(frame)).map(([name, values]) => [name, Array.from(values)]);
  return `${JSON.stringify({ ...summarise(frame), fields: Object.fromEntries(columns) })}\n`;
}

/** The largest difference of u, or else of the first field, at the probes; up to a constant where only that is determined. */
export function probeDifference(run: Summary, reference: Summary): number {
  const names = probedFields(run.probes[0]);
  const name = names.includes('u') ? 'u' : names[0];
  const differences = run.probes.map((reading, i) => reading[name] - reference.probes[i][name]);
  const level = run.metrics.floatingPieces ? mean(differences) : 0;
  return maxAbs(differences.map((difference) => difference - level));
}
