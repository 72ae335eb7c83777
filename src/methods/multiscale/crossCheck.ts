import { formatCount } from '../../math/format';
import { maxAbs } from '../../math/vector';
import { rowInputs, type RowValues } from '../collocation/rows';
import type { Task } from '../method';
import { VISIBLE, secondOpinion } from '../secondOpinion';

/**
 * Symmetric collocation finds the smoothest function that satisfies its rows, and where the true solution is rough that
 * is another one, with no sign of it in any residual. So the result is held against RBF-FD, which costs far less.
 */
export function crossCheck(task: Task, rowValues: RowValues, values: Float64Array): string[] {
  const { problem, nodes, stages } = task;
  const other = stages.keep('check', [nodes, ...rowInputs(problem, rowValues)], () => secondOpinion(task, 3));
  if (!other) return ['RBF-FD finds no solution on these nodes, so nothing confirms this one.'];
  const share = maxAbs(values.map((value, node) => value - other[node])) / maxAbs(other);
  if (!(share > VISIBLE)) return [];
  return [
    `This differs from RBF-FD on the same nodes by ${formatCount(100 * share)}%, so it may be far off: smooth kernels fit inward corners and steep layers badly, and narrow ones lose a flux.`,
  ];
}
