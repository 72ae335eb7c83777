import { useMemo, type ReactNode } from 'react';
import type { Job } from '../../../workers/connection';
import type { Point } from '../../geometry/shapes';
import type { MatrixMap } from '../../methods/examine/matrixMap';
import { ChartCard } from '../charts/ChartCard';
import { useView } from '../state/viewStore';
import { matrixChart } from './matrixChart';
import { useSolverAnswer } from './useSolverAnswer';

const matrixJob =
  (near?: Point): Job<MatrixMap | undefined> =>
  (solver) =>
    solver.matrixMap(near);

export function MatrixPage(): ReactNode {
  const point = useView((view) => view.inspection?.point);
  const { value, excuse } = useSolverAnswer(useMemo(() => matrixJob(point), [point]));
  const chart = useMemo(() => value && matrixChart(value), [value]);
  if (!chart) return <p className="note">{excuse ?? 'Reading the matrix…'}</p>;
  return (
    <div className="matrix stack">
      <ChartCard chart={chart} />
      {!point && <p className="note">Click a node on the picture to mark its row.</p>}
    </div>
  );
}
