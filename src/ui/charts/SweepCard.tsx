import { useMemo, type ReactNode } from 'react';
import type { Chart } from '../../methods/display';
import { useShown } from '../state/runStore';
import { runSweep, stopSweep, useSweep } from '../state/sweep';
import { ChartCard } from './ChartCard';

export function SweepCard(): ReactNode {
  const frame = useShown()?.frame;
  const { points, state, failures } = useSweep();
  const epsilon = frame?.time === undefined ? frame?.metrics.epsilon : undefined;
  const [error, isLocal] = [frame?.error?.max, !!frame?.metrics.stencilCondition];
  const chart = useMemo((): Chart => {
    const x = points.map((point) => point.epsilon);
    const notes = [
      error === undefined &&
        points.length > 0 &&
        'No exact solution is given, so the error is the difference from a finer polyharmonic run.',
      failures > 0 && `${failures} of the values gave no solution.`,
      !points.length && 'Error and condition number over a range of ε.',
    ];
    return {
      id: 'shape-parameter',
      title: 'Shape parameter',
      x: { label: 'ε', log: true },
      y: { label: error === undefined ? 'max difference' : 'max error', log: true },
      rightY: { label: isLocal ? 'stencil condition' : 'condition', log: true },
      series: [
        { label: 'error', x, y: points.map((point) => point.error ?? NaN), style: 'both' },
        {
          label: 'condition number',
          x,
          y: points.map((point) => point.condition),
          style: 'dashed',
          right: true,
        },
        ...(epsilon && error && points.length
          ? [{ label: '', x: [epsilon], y: [error], style: 'ring', colour: 0 } as const]
          : []),
      ],
      markX: epsilon,
      note: notes.filter(Boolean).join(' '),
    };
  }, [points, failures, epsilon, error, isLocal]);
  if (!epsilon) return null;
  return (
    <ChartCard chart={chart}>
      {state === 'idle' && <button onClick={() => void runSweep()}>Sweep</button>}
      {state === 'running' && <button onClick={stopSweep}>Stop</button>}
    </ChartCard>
  );
}
