import { compileOnPoints } from '../../../formula/compileArrays';
import type { Expression } from '../../../formula/expression';
import { maxAbs } from '../../../math/vector';
import type { Chart } from '../../display';
import {
  SOLVER_LABELS,
  STEPPERS,
  differencesNeed,
  usesSeries,
  type SolverId,
  type SolverTask,
} from './solvers';

/** A solver whose error passes this many times the exact solution's size has blown up, and its line ends. */
const LOST = 10;

/** Steps the other solvers beside the chosen one, whose `values` someone else advances, and charts all their errors. */
export function race(
  task: SolverTask,
  chosen: SolverId,
  values: Float64Array,
  exact: Expression,
): { advance(t: number): void; chart(): Chart } {
  const exactAt = compileOnPoints(exact, task.sites.points);
  const need = differencesNeed(task);
  const runners = (Object.keys(STEPPERS) as SolverId[])
    .filter((id) => usesSeries(id) || !need)
    .map((id) => ({
      id,
      step: id === chosen ? undefined : STEPPERS[id](task),
      state: id === chosen ? values : values.slice(),
      x: [] as number[],
      y: [] as number[],
    }));
  let [now, size] = [0, maxAbs(values)];
  return {
    advance(t) {
      for (const { step, state } of runners) step?.(t, state);
      now = t + task.timing.step;
    },
    chart() {
      const truth = exactAt(now);
      size = Math.max(size, maxAbs(truth));
      for (const { state, x, y } of runners) {
        const error = maxAbs(state.map((value, i) => value - truth[i]));
        if (!(now > (x.at(-1) ?? 0) && error < LOST * size)) continue;
        x.push(now);
        y.push(error);
      }
      return {
        id: 'advection-solvers',
        title: 'The solvers compared',
        x: { label: 't' },
        y: { label: 'max error', log: true },
        series: runners.map(({ id, x, y }) => ({ label: SOLVER_LABELS[id], x: [...x], y: [...y] })),
        note: need
          ? `Finite differences are left out: they need ${need}.`
          : 'The same nodes and data. A line ends where its solver blows up.',
      };
    },
  };
}
