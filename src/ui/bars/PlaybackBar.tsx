import { Pause, Play, RotateCcw, SkipBack, StepBack, StepForward } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { frameCaption } from '../../labs/frame';
import { IconButton } from '../controls/buttons';
import { keptFrames, scrubTo, solveAgain, stepForward, togglePlaying } from '../state/driver';
import { useRun, useShown } from '../state/runStore';

export function PlaybackBar(): ReactNode {
  const playback = useRun((run) => run.playback);
  const frame = useShown()?.frame;
  if (!playback || !frame) return null;
  const { isPlaying, index, length, isComplete, hasFailed } = playback;
  const time = frameCaption(frame);
  // A frame that waits for its turn is left out, or the thumb would shake.
  const last = isPlaying && !isComplete && index === length - 2 ? index : length - 1;
  // The track spans the whole run, at the pace of the frames so far.
  const computed = isComplete && !hasFailed ? 1 : (keptFrames()[last]?.progress ?? 1);
  const end = computed > 0 ? Math.ceil(last / computed - 1e-6) : 1;
  return (
    <div className="playback" role="group" aria-label="Playback">
      <IconButton
        icon={RotateCcw}
        label="Restart"
        title="Restart from the initial data"
        onClick={solveAgain}
      />
      <IconButton
        icon={SkipBack}
        label="Back to the start"
        disabled={index === 0}
        onClick={() => scrubTo(0)}
      />
      <IconButton
        icon={StepBack}
        label="Step back"
        disabled={index === 0}
        onClick={() => scrubTo(index - 1)}
      />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play'}
        className="primary"
        onClick={togglePlaying}
      />
      <IconButton
        icon={StepForward}
        label="Step forward"
        disabled={isComplete && index === length - 1}
        onClick={stepForward}
      />
      <input
        type="range"
        aria-label="Time"
        data-frames={length}
        aria-valuetext={isPlaying ? 'Playing' : time}
        style={{ '--computed': `${100 * computed}%` } as CSSProperties}
        max={end}
        value={index}
        onChange={({ target }) => scrubTo(Math.min(length - 1, Number(target.value)))}
      />
      {hasFailed ? (
        <span className="tag failed" title="The run broke down after its last frame.">
          failed
        </span>
      ) : (
        frame.isResumed && (
          <span className="tag" title="Changed on its way, so the scene alone does not repeat this run.">
            changed
          </span>
        )
      )}
      <span className="time">
        {time} <span className="note">{Math.floor(100 * (frame.progress ?? 0))}%</span>
      </span>
    </div>
  );
}
