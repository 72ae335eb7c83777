import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { courantNumber, termRatio, type SolverTask } from './solvers';

/** The series has not converged if its last term is over this, for the fastest mode. */
const LAST_TERM = 1;

interface Cause {
  clause: string;
  path: string;
}

/** The limit that the step breaks, if it breaks one. */
function brokenLimit(task: SolverTask): Cause | undefined {
  const { advection, series } = task;
  const courant = courantNumber(task);
  const held = Math.max(...advection.held);
  if (held && courant > held * (1 + 1e-9)) {
    return {
      clause: `the flow crosses ${formatNumber(courant, 3)} spacings in a step, and outruns the ${held} prescribed at the inflow`,
      path: 'method.boundaryNodes',
    };
  }
  // The derivative's eigenvalues reach about 0.8 π over the spacing.
  let last = 1;
  for (let k = 1; k <= series.terms; k++) last *= 0.8 * Math.PI * courant * termRatio(series, k);
  return last > LAST_TERM
    ? {
        clause: `the series has not converged after ${series.terms} terms at a Courant number of ${formatNumber(courant, 3)}`,
        path: 'method.terms',
      }
    : undefined;
}

export function seriesWarnings(task: SolverTask): string[] {
  const cause = brokenLimit(task);
  return cause ? [`The run may blow up: ${cause.clause}.`] : [];
}

export function seriesBlowUp(task: SolverTask, t: number): UserError {
  const opening = `The solution blew up at t = ${formatNumber(t)}`;
  const cause = brokenLimit(task);
  if (!cause) {
    return new UserError(
      `${opening}, probably from round-off in wide kernels or from uneven nodes near an end; try a smaller width, more prescribed nodes or a shorter step.`,
      { path: 'method.width' },
    );
  }
  const shorter = Number((task.timing.step / Math.max(2, 2 * courantNumber(task))).toPrecision(2));
  return new UserError(`${opening}, because ${cause.clause}; try a step of ${formatNumber(shorter)}.`, {
    path: cause.path,
    cures: [{ label: `Use a step of ${formatNumber(shorter)}`, set: { 'time.step': shorter } }],
  });
}
