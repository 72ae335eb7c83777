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
