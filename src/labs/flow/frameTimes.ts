import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';

const MAX_FRAMES = 100_000;
const MOST_CREEPING_STEPS = 100;

export function checkFrames(frames: number, path: string, advice = ''): void {
  if (frames <= MAX_FRAMES) return;
  throw new UserError(
    `The run would have ${formatCount(frames)} frames, past the limit of ${formatCount(MAX_FRAMES)}${advice}.`,
    { path },
  );
}

/**
 * The time between frames: the interval, divided by ten until it holds few of the longest steps. With steady data, so
 * viscous a flow settles long before the `end`; with others it must go all the way.
 */
export function frameTime(
  { interval, end }: { interval: number; end: number },
  isUnsteady: boolean,
  longestStep = Infinity,
): number {
  const tens = Math.max(0, Math.ceil(Math.log10(interval / (MOST_CREEPING_STEPS * longestStep))));
  const time = interval / 10 ** tens;
  if (isUnsteady)
    checkFrames(end / time, 'params.end', ', since so viscous a flow needs short steps; end it sooner');
  return time;
}

/** The multiples of `stride` after `start`, and then `end`. One within round-off of either counts as it. */
export function* frameEnds(start: number, end: number, stride: number): Generator<number> {
  for (let t = start, k = Math.floor(start / stride + 1e-6) + 1; t < end; k++)
    yield (t = k * stride > end - 1e-6 * stride ? end : k * stride);
}

/** How far a rate of change has fallen from its first value toward the tolerance, from 0 to 1. */
export function settledShare(first: number, change: number, tolerance: number): number {
  return (Math.log(first / change) / Math.log(first / tolerance)) ** 3 || 0;
}
