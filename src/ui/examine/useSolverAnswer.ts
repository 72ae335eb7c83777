import { useEffect, useState } from 'react';
import type { Job } from '../../../workers/connection';
import { askSolver } from '../state/driver';
import { useRun, useShown } from '../state/runStore';

/** Why the worker does not hold the frame on show, if it does not. */
function useObstacle(): string | undefined {
  return useRun(({ status, playback }) => {
    if (status === 'failed' || status === 'stopped') return 'There is no finished solve to examine.';
    return playback && (playback.isPlaying || playback.index < playback.length - 1)
      ? 'Pause at the newest frame to examine it.'
      : undefined;
  });
}

/**
 * Puts a quick question to the worker for each new frame. Answers come in order, and each stands until the next, so
 * that they keep up with a drag. `job` must keep its identity between renders.
 */
export function useSolverAnswer<T>(job: Job<T | undefined>): { value?: T; excuse?: string } {
  const frame = useShown()?.frame;
  const obstacle = useObstacle();
  const [answer, setAnswer] = useState<{ value?: T; excuse?: string }>({});
  useEffect(() => {
    if (!frame || obstacle) return setAnswer({});
    void askSolver(job).then((reply) => {
      if (reply !== 'cancelled') setAnswer({ value: reply.value, excuse: reply.fault?.message });
    });
  }, [job, frame, obstacle]);
  return frame && !obstacle ? answer : { excuse: obstacle };
}
