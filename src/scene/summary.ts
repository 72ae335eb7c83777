import { frameAxes, nodeCount, type Frame } from '../labs/frame';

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
  return { nodes: nodeCount(frame), error, probes, metrics, timings: Object.fromEntries(rounded), warnings };
}

/** The summary, and each column of the CSV as a list. */
export function fieldsJson(frame: Frame): string {
  const coordinate = (axis: number): number[] => Array.from(frame.points.filter((_, i) => i % 2 === axis));
  const coordinates = Object.fromEntries(frameAxes(frame).map((name, axis) => [name, coordinate(axis)]));
  const fields = Object.fromEntries(frame.fields.map(({ name, values }) => [name, Array.from(values)]));
  return `${JSON.stringify({ ...summarise(frame), fields: { ...coordinates, ...fields } })}\n`;
}
