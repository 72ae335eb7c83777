import { useMemo, type ReactNode } from 'react';
import type { Chart, Series } from '../../methods/display';
import { useShown } from '../state/runStore';
import { runSweep, stopSweep, sweptError, useSweep, type SweepPoint } from '../state/sweep';
import { useSceneKind } from '../studies/sceneKind';
import { ChartCard } from './ChartCard';

function errorCurve(label: string, points: SweepPoint[]): Series {
  return {
    label,
    x: points.map(({ epsilon }) => epsilon),
    y: points.map(({ error }) => error ?? NaN),
    style: 'both',
  };
}

export function SweepCard(): ReactNode {
  const frame = useShown()?.frame;
  const { points, state, failures } = useSweep();
  const { isEvolving } = useSceneKind();
  const epsilon = frame?.time === undefined ? frame?.metrics.epsilon : undefined;
  const [error, isLocal] = [frame && sweptError(frame), !!frame?.metrics.stencilCondition];
  const [isWide, isMode] = [!!frame?.metrics.digits, frame?.metrics.eigenvalue !== undefined];
  const isExact = error !== undefined;
  const measured = isMode ? 'eigenvalue' : !frame?.error && isExact ? 'leave-one-out' : 'max';
  const chart = useMemo((): Chart => {
    const [narrow, wide] = [false, true].map((wanted) => points.filter((point) => point.isWide === wanted));
    const own = isWide ? wide : narrow;
    const conditions: Series = {
      label: isWide ? 'condition' : 'condition number',
      x: own.map((point) => point.epsilon),
      y: own.map((point) => point.condition),
      style: 'dashed',
      right: true,
    };
    const notes = [
      isWide && points.length > 0 && 'Where the curves part, the 16-digit error is round-off.',
      !isExact &&
        points.length > 0 &&
        'No exact solution is given, so the error is the difference from a finer polyharmonic run.',
      failures > 0 && `${failures} of the values gave no solution.`,
      !points.length && 'Error and condition number over a range of ε.',
    ];
    return {
      id: 'shape-parameter',
      title: 'Shape parameter',
      x: { label: 'ε', log: true },
      y: {
        label: `${measured} ${!isExact ? 'difference' : 'error'}`,
        log: true,
      },
      // Plotly cannot lay out an axis that has no data.
      rightY: own.length ? { label: isLocal ? 'stencil condition' : 'condition', log: true } : undefined,
      series: [
        ...(isWide
          ? [errorCurve('16 digits', narrow), errorCurve('32 digits', wide)]
          : [errorCurve('error', narrow)]),
        ...(own.length ? [conditions] : []),
      ],
      note: notes.filter(Boolean).join(' '),
    };
  }, [points, failures, isExact, isLocal, isWide, measured]);
  if (isEvolving && frame?.metrics.epsilon) {
    const note = 'In time, each value of ε takes a whole run; chart it under Sweep a setting.';
    return <ChartCard chart={{ ...chart, series: [], note }} />;
  }
  if (!epsilon) return null;
  return (
    <ChartCard chart={{ ...chart, markX: epsilon, markY: error }}>
      {state === 'idle' && <button onClick={() => void runSweep()}>Sweep</button>}
      {state === 'running' && <button onClick={stopSweep}>Stop</button>}
    </ChartCard>
  );
}
