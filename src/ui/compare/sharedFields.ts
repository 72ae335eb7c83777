import type { Field, Frame } from '../../labs/frame';
import { addScaled, extent, maxAbs, mean, rms } from '../../math/vector';

/** The logarithmic scale reaches this far under the peak of the most accurate pane, so that it still shows a pattern. */
const DEPTH = 1e-2;

/** The same fields, each with the one range that holds them all. */
export function onOneScale(fields: (Field | undefined)[]): (Field | undefined)[] {
  const present = fields.filter((field) => !!field);
  let range = extent(present.flatMap(({ values }) => extent(values)));
  if (present[0]?.scale === 'log') {
    const [least, most] = extent(present.map(({ values }) => maxAbs(values)).filter((peak) => peak > 0));
    range = most > 0 ? [DEPTH * least, most] : [0, 0];
  }
  return fields.map((field) => field && { ...field, range });
}

/** The frame with its difference from `reference`, which holds u at its nodes, where the error would stand. */
export function withDifference(frame: Frame, reference: number[]): Frame {
  const [solution, ...others] = frame.fields;
  const values = solution.values.slice();
  addScaled(values, -1, reference);
  const level = frame.metrics.floatingPieces ? mean(values) : 0;
  const difference = values.map((value) => value - level);
  return {
    ...frame,
    fields: [
      solution,
      { name: 'difference', label: 'Difference', values: difference, scale: 'log' },
      ...others,
    ],
    error: { max: maxAbs(difference), rms: rms(difference) },
  };
}
