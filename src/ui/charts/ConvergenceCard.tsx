import { Pin, PinOff } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import { pinStudy, runStudy, stopStudy, useConvergence } from '../state/convergence';
import { reporting } from '../state/notices';
import { useRun } from '../state/runStore';
import { ChartCard } from './ChartCard';
import { convergenceChart } from './convergenceChart';

export function ConvergenceCard(): ReactNode {
  const { current, pinned, isRunning } = useConvergence();
  const hasStudy = useRun((run) => !!run.lab?.study);
  const isReady = useRun((run) => run.status === 'ready');
  const chart = useMemo(() => convergenceChart(current ? [...pinned, current] : pinned), [current, pinned]);
  if (!hasStudy) return null;
  return (
    <ChartCard chart={chart}>
      {pinned.length > 0 && (
        <IconButton
          icon={PinOff}
          label="Clear the pinned runs"
          onClick={() => useConvergence.setState({ pinned: [] })}
        />
      )}
      {current && !isRunning && <IconButton icon={Pin} label="Pin this run" onClick={pinStudy} />}
      {isRunning ? (
        <button onClick={stopStudy}>Stop</button>
      ) : (
        <button className="primary" disabled={!isReady} onClick={() => void reporting(runStudy)}>
          Run study
        </button>
      )}
    </ChartCard>
  );
}
