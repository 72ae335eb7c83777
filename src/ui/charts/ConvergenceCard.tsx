import { Pin, PinOff } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { StudyRequest } from '../../labs/lab';
import { IconButton, Segmented } from '../controls/buttons';
import { pinStudy, runStudy, stopStudy, useConvergence } from '../state/convergence';
import { reporting } from '../state/notices';
import { useRun } from '../state/runStore';
import { useSceneKind } from '../studies/sceneKind';
import { ChartCard } from './ChartCard';
import { convergenceChart } from './convergenceChart';

export function ConvergenceCard(): ReactNode {
  const { current, pinned, isRunning } = useConvergence();
  const hasStudy = useRun((run) => !!run.lab?.study);
  const { isEvolving } = useSceneKind();
  // A study chooses stable steps of its own, so it may follow a run that blew up.
  const isReady = useRun(
    ({ status, playback }) => status === 'ready' || (isEvolving && status === 'failed' && !!playback),
  );
  const [chosen, choose] = useState<StudyRequest['varied']>('spacing');
  const varied = isEvolving ? chosen : 'spacing';
  const chart = useMemo(
    () => convergenceChart(current ? [...pinned, current] : pinned, varied),
    [current, pinned, varied],
  );
  if (!hasStudy) return null;
  return (
    <ChartCard
      chart={chart}
      choices={
        isEvolving && (
          <Segmented<StudyRequest['varied']>
            label="Refine"
            options={[
              ['spacing', 'In spacing'],
              ['step', 'In step'],
            ]}
            value={varied}
            onChange={choose}
          />
        )
      }
    >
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
        <button
          className="primary"
          disabled={!isReady}
          onClick={() => void reporting(() => runStudy(varied))}
        >
          Run study
        </button>
      )}
    </ChartCard>
  );
}
