import { useEffect, useState, type ReactNode } from 'react';
import { frameCaption, siteCount, type Frame } from '../../labs/frame';
import { formatCount, formatNumber } from '../../math/format';
import { solveAgain, stopSolving } from '../state/driver';
import { useRun, useShown } from '../state/runStore';

const WORDS = { solving: 'Solving', ready: 'Solved', failed: 'Not solved', stopped: 'Stopped' };

function figures(frame: Frame, readouts: Record<string, string>): string[] {
  const { error, metrics, timings } = frame;
  const milliseconds = timings?.total ?? 0;
  const named = Object.entries({ condition: 'condition', residual: 'residual' }).filter(
    ([name]) => name in metrics,
  );
  return [
    `${formatCount(siteCount(frame))} nodes`,
    ...(error ? [`max error ${error.max.toExponential(2)}`] : []),
    ...Object.entries(readouts).flatMap(([name, label]) =>
      name in metrics ? [`${label} ${formatNumber(metrics[name])}`] : [],
    ),
    ...named.map(([name, label]) => `${label} ${metrics[name].toExponential(1).replace('+', '')}`),
    milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`,
  ];
}

/** Appears only once a solve has lasted long enough to be worth stopping. */
function Waiting(): ReactNode {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((count) => count + 0.5), 500);
    return () => clearInterval(timer);
  }, []);
  if (!seconds) return null;
  return (
    <>
      <progress aria-label="Solving" />
      <span>{seconds.toFixed(1)} s</span>
      <button onClick={stopSolving}>Stop</button>
    </>
  );
}

/** Tells a screen reader the text once it has held still, so that a drag or a quick solve says nothing on the way. */
function Announcement({ text }: { text: string }): ReactNode {
  const [settled, setSettled] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), 700);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <p className="unseen" aria-live="polite" aria-atomic>
      {settled}
    </p>
  );
}

function summary(frame: Frame, evolves: boolean): string[] {
  return [
    ...(evolves ? [frameCaption(frame) ?? ''] : []),
    ...figures(frame, {}).slice(0, frame.error ? 2 : 1),
    ...frame.warnings,
  ];
}

export function StatusLine(): ReactNode {
  const now = useShown();
  const { status, lab, playback, frameNumber } = useRun();
  const word =
    status === 'ready' && playback && !playback.isComplete
      ? playback.isPlaying
        ? 'Running'
        : 'Paused'
      : status === 'failed' && playback?.hasFailed
        ? 'Broke down'
        : WORDS[status];
  const details = now && status === 'ready' && !playback?.isPlaying ? summary(now.frame, !!playback) : [];
  return (
    <>
      {' '}
      <footer className="status" data-status={status} data-frame={frameNumber}>
        <span className="state">{word}</span>
        {status === 'solving' && <Waiting key={frameNumber} />}
        {(status === 'stopped' || status === 'failed') && <button onClick={solveAgain}>Solve again</button>}
        {now && (
          <span className="figures">
            {figures(now.frame, lab?.readouts ?? {}).join(' · ')}
            {now.isCoarse && ' · coarse preview'}
          </span>
        )}
      </footer>
      <Announcement text={[word, ...details].join(', ')} />
    </>
  );
}
