import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { maxAbs } from '../../math/vector';
import { Stages } from '../../solvers/stages';
import rbfFd from '../catalogue/rbf-fd';
import { rowInputs, type RowValues } from '../collocation/rows';
import type { Task } from '../method';

/** A difference past this share of the solution shows in the picture. */
const VISIBLE = 0.05;

function localSolution(task: Task): Float64Array | undefined {
  try {
    return rbfFd.configure({ degree: 3 })({ ...task, stages: new Stages(), wantsGradient: false }).values;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/**
 * Symmetric collocation finds the smoothest function that satisfies its rows, and where the true solution is rough that
 * is another one, with no sign of it in any residual. So the result is held against RBF-FD, which costs far less.
 */
export function crossCheck(task: Task, rowValues: RowValues, values: Float64Array): string[] {
  const { problem, nodes, stages } = task;
  const other = stages.keep('check', [nodes, ...rowInputs(problem, rowValues)], () => localSolution(task));
  if (!other) return ['RBF-FD finds no solution on these nodes, so nothing confirms this one.'];
  const share = maxAbs(values.map((value, node) => value - other[node])) / maxAbs(other);
  if (!(share > VISIBLE)) return [];
  return [
    `This differs from RBF-FD on the same nodes by ${formatCount(100 * share)}%, so it may be far off: smooth kernels fit inward corners and steep layers badly, and narrow ones lose a flux.`,
  ];
}
