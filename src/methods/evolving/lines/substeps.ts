import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import { maxAbs } from '../../../math/vector';
import { longestStableStep } from '../../../solvers/time/stability';
import type { March, MarchTask } from '../method';
import { MAX_STEPS } from '../timing';
import { marchLines } from './march';
import type { SpaceMaker } from './space';

/**
 * The method of lines, with each step of an explicit scheme split into the fewest equal parts that stay within `safety`
 * times the stability limit at the start. For Euler's scheme and real eigenvalues that limit is 2 / max |λ|.
 */
export function marchInSubsteps(task: MarchTask, makeSpace: SpaceMaker, safety: number): March {
  const { timing, problem, start, stages } = task;
  const { scheme, values, step, steps, end } = timing;
  const whole = marchLines({ ...task, wantsCharts: false }, makeSpace);
  const isExplicit = scheme.explicit === 'all' && problem.unknowns[0].order > 0;
  const spectrum = isExplicit && stages.time('spectrum', () => whole.eigenvalues?.(start.time));
  if (!spectrum) return whole;
  const longest = safety * longestStableStep(spectrum, scheme.growth(values), step / safety, end);
  const substeps = Math.ceil((step / longest) * (1 - 1e-9));
  if (steps * substeps > MAX_STEPS) {
    throw new UserError(
      `Stable substeps of ${formatNumber(longest, 2)} would pass the limit of ${formatCount(MAX_STEPS)} steps; use an implicit scheme or fewer nodes.`,
      {
        path: 'time.scheme',
        cures: [{ label: 'Switch to Crank–Nicolson', set: { 'time.scheme': 'crank-nicolson' } }],
      },
    );
  }
  const part = step / substeps;
  const march = marchLines(
    { ...task, timing: { ...timing, step: part, steps: steps * substeps } },
    makeSpace,
  );
  const spectralRadius = maxAbs(spectrum.real.map((re, i) => Math.hypot(re, spectrum.imaginary[i])));
  return {
    ...march,
    advance(t) {
      for (let i = 0; i < substeps; i++) march.advance(t + i * part);
    },
    report() {
      const report = march.report();
      return { ...report, metrics: { ...report.metrics, substeps, spectralRadius } };
    },
  };
}
