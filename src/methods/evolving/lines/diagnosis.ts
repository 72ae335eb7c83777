import { pointAt } from '../../../geometry/nearestPoint';
import { UserError, type Whereabouts } from '../../../math/errors';
import { formatNumber, formatPoint } from '../../../math/format';
import { extent, maxAbs } from '../../../math/vector';
import type { StepFailure } from '../../../solvers/time/odeSystem';
import { longestStableStep, spuriousGrowth, type Eigenvalues } from '../../../solvers/time/stability';
import type { MarchTask } from '../method';
import type { Timing } from '../timing';
import type { LinesSystem } from './system';

/** Round-off that grows this many times in a run can come to show. */
const NOTICEABLE = 1e3;

/** Down to two digits. */
function roundedDown(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((Math.floor(value / unit) * unit).toPrecision(2));
}

/** A step that the scheme can bear, if the present one makes some mode grow more than `tolerated` times. */
function saferStep(
  { scheme, values, step, end }: Timing,
  eigenvalues: Eigenvalues,
  tolerated: number,
): number | undefined {
  const growth = scheme.growth(values);
  if (spuriousGrowth(eigenvalues, growth, step, end) <= tolerated) return undefined;
  return roundedDown(0.9 * longestStableStep(eigenvalues, growth, step, end));
}

export function stepWarnings(timing: Timing, eigenvalues: Eigenvalues): string[] {
  const safer = saferStep(timing, eigenvalues, NOTICEABLE);
  if (!safer) return [];
  return [
    `The step ${formatNumber(timing.step)} is past the stability limit of ${timing.scheme.title}, so errors grow with each step; ${formatNumber(safer)} would be stable.`,
  ];
}

const stepCure = (step: number): NonNullable<Whereabouts['cures']>[number] => ({
  label: `Use a step of ${formatNumber(step)}`,
  set: { 'time.step': step },
});

/** Blames the step, if the scheme makes modes grow. A nonlinear problem's eigenvalues move, so it gets no promise. */
export function stepTooLong(
  { timing, problem }: MarchTask,
  eigenvalues: Eigenvalues,
  t: number,
): UserError | undefined {
  const safer = saferStep(timing, eigenvalues, 10);
  if (!safer) return undefined;
  return new UserError(
    `The solution blew up at t = ${formatNumber(t)}, because the step ${formatNumber(timing.step)} is too long for ${timing.scheme.title} on these nodes; a step of ${formatNumber(safer)} ${problem.isLinear ? 'would' : 'should'} work.`,
    {
      path: 'time.step',
      cures: [stepCure(safer), { label: 'Switch to BDF2', set: { 'time.scheme': 'bdf2' } }],
    },
  );
}

/** Blames the operator, if it has growing modes of its own. */
export function growingMode(
  { hyperviscosity }: Timing,
  { real }: Eigenvalues,
  t: number,
): UserError | undefined {
  const [, fastest] = extent(real);
  if (!(fastest * t > 1)) return undefined;
  const stronger = Math.max(1, 4 * hyperviscosity);
  return new UserError(
    `The solution blew up at t = ${formatNumber(t)}, because the operator in space has a mode that grows like exp(${formatNumber(fastest, 2)} t), which no step can cure; add hyperviscosity, or check the signs and the inflow conditions.`,
    {
      path: 'time.hyperviscosity',
      cures:
        stronger <= 100
          ? [{ label: `Use hyperviscosity ${stronger}`, set: { 'time.hyperviscosity': stronger } }]
          : [],
    },
  );
}

/** Names a formula that has no value for the state y, if one has none. */
export function undefinedFormula(
  { groups }: LinesSystem,
  points: Float64Array,
  t: number,
  y: Float64Array,
): UserError | undefined {
  if (!(maxAbs(y) < 1e100)) return undefined;
  for (const group of groups) {
    const place = group.evaluate(t, y).findIndex((value) => !Number.isFinite(value));
    if (place < 0) continue;
    const { law, sites } = group.spec;
    const point = pointAt(points, sites[place]);
    return new UserError(
      `There is no finite value for ${law.subject.name} at the node ${formatPoint(...point)} at t = ${formatNumber(t)}.`,
      { path: law.subject.path, point },
    );
  }
  return undefined;
}

export function unsolvedStep({ reason }: StepFailure, { timing, problem }: MarchTask, t: number): UserError {
  if (!problem.unknowns[0].order) {
    return reason === 'singular'
      ? new UserError(
          'The system is singular: the problem has no unique solution, or the kernel is too flat.',
        )
      : new UserError(
          'Newton’s method did not converge: there may be no solution, or it needs a better starting guess.',
          { path: 'guess' },
        );
  }
  const cause =
    reason === 'singular'
      ? 'its matrix is singular, so the conditions may not determine the solution'
      : 'Newton’s method did not converge, so the solution may blow up there, or the step is too long';
  return new UserError(`The step from t = ${formatNumber(t)} could not be solved: ${cause}.`, {
    path: 'time.step',
    cures: [stepCure(roundedDown(timing.step / 5))],
  });
}
