import { useEffect, useRef, type ReactNode } from 'react';
import type { Frame } from '../../../labs/frame';
import { useIsComparing } from '../../compare/useIsComparing';
import { useRun } from '../../state/runStore';
import { clearedPen } from '../PaintedLayer';
import { currentPicture, fieldInputs, watchPicture } from '../picture';
import { paintTracers, showsTracers } from './paint';
import { Swarm } from './Swarm';

/** Between frames of the run, the tracers are drawn no more often than this. */
const TICK_MS = { playing: 90, free: 30 };
const LONGEST_TICK_MS = 100;
/** Where the run's clock stands still, they take a step in this time. */
const STEP_MS = 30;

/** Keeps tracers drifting on a canvas; returns the way to stop. */
function animate(canvas: HTMLCanvasElement): () => void {
  const calm = matchMedia('(prefers-reduced-motion: reduce)');
  let swarm: Swarm | undefined;
  let frame: Frame | undefined;
  let [request, paintedAt, frameAt, isStale] = [0, 0, 0, true];
  /** The run's time that the tracers have yet to cover, and how much of it passes in a millisecond. */
  let [owed, pace] = [0, 0];

  const tick = (now: number): void => {
    request = 0;
    const picture = currentPicture();
    const next = showsTracers(picture) ? picture.shown?.frame : undefined;
    // A caption stands where the time only counts iterations, or has stopped.
    const isTimed = !!useRun.getState().playback?.isPlaying && !next?.caption;
    if (next && !calm.matches) request = requestAnimationFrame(tick);
    if (!isStale && now - paintedAt < TICK_MS[isTimed ? 'playing' : 'free']) return;
    if (next !== frame) {
      const passed = Math.max(0, (next?.time ?? 0) - (frame?.time ?? Infinity));
      if (passed) [owed, pace, frameAt] = [owed + passed, (owed + passed) / Math.max(1, now - frameAt), now];
      [frame, swarm] = [next, next && Swarm.of(next, swarm)];
    }
    const elapsed = Math.min(LONGEST_TICK_MS, now - paintedAt);
    const time = isTimed ? Math.min(owed, pace * elapsed) : ((swarm?.stepTime ?? 0) * elapsed) / STEP_MS;
    [owed, paintedAt, isStale] = [isTimed ? owed - time : 0, now, false];
    if (!calm.matches) swarm?.drift(time);
    const pen = clearedPen(canvas, picture);
    if (pen && swarm) paintTracers(pen, picture, swarm);
  };
  const wake = (): void => {
    isStale = true;
    request ||= requestAnimationFrame(tick);
  };
  const stop = watchPicture((picture) => [...fieldInputs(picture), picture.view.layers], wake);
  wake();
  return () => {
    stop();
    cancelAnimationFrame(request);
  };
}

export default function TracerLayer(): ReactNode {
  const element = useRef<HTMLCanvasElement>(null);
  const isComparing = useIsComparing();
  useEffect(() => (element.current && !isComparing ? animate(element.current) : undefined), [isComparing]);
  return <canvas className="layer tracers" ref={element} />;
}
