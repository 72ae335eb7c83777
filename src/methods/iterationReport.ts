import { formatCount, formatNumber } from '../math/format';
import { lastResidual, stepCount, type Iteration } from '../solvers/iteration';
import type { Series } from './display';

export function historySeries(label: string, history: number[]): Series {
  return { label, x: history.map((_, i) => i), y: history, style: history.length > 40 ? 'line' : 'both' };
}

/** What became of an iteration that failed, as a clause. */
export function failureClause(iteration: Iteration): string {
  const [residual, count] = [lastResidual(iteration), stepCount(iteration)];
  const steps = `${formatCount(count)} ${count === 1 ? 'step' : 'steps'}`;
  if (!Number.isFinite(residual)) return `it overflowed in ${steps}`;
  return residual > 1
    ? `the residual grew ${formatNumber(residual, 2)}-fold in ${steps}`
    : `the relative residual is still ${formatNumber(residual, 2)} after ${steps}`;
}
