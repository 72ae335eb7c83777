import type { Iteration, LinearMap } from '../../solvers/iteration';
import { conjugateGradients, gmres } from '../../solvers/krylov';
import type { Chart } from '../display';
import { historySeries } from '../iterationReport';
import type { LevelSystem } from './levelSystem';
import type { Level } from './levels';
import type { MultiscaleSettings } from './settings';

const TOLERANCE = 1e-8;
const MAX_STEPS = { preconditioned: 600, plain: 5000, raced: 150 };

/** Conjugate gradients where the preconditioner is symmetric, and GMRES where it is not. `right` is scaled. */
export function iterateLevel(
  system: LevelSystem,
  coarser: Level | undefined,
  right: Float64Array,
  { preconditioner, interior, schur, subdomains, overlap }: MultiscaleSettings,
  maxSteps = preconditioner === 'none' ? MAX_STEPS.plain : MAX_STEPS.preconditioned,
): Iteration {
  const common = { apply: system.apply, tolerance: TOLERANCE, maxSteps };
  if (preconditioner === 'none') return conjugateGradients({ ...common, precondition: (r) => r }, right);
  const inner: LinearMap =
    interior === 'exact' ? system.interiorInverse() : system.schwarzInverse(subdomains, overlap, coarser);
  const precondition = system.blockPreconditioner(preconditioner, inner, system.schurInverse(schur));
  const isSymmetric = preconditioner === 'diagonal' && interior === 'exact';
  return (isSymmetric ? conjugateGradients : gmres)({ ...common, precondition }, right);
}

const RUNNERS: [label: string, choice: Partial<MultiscaleSettings>][] = [
  ['scaling only', { preconditioner: 'none' }],
  ['diagonal', { preconditioner: 'diagonal', interior: 'exact' }],
  ['triangular', { preconditioner: 'triangular', interior: 'exact' }],
  ['Schwarz diag.', { preconditioner: 'diagonal', interior: 'schwarz' }],
  ['Schwarz tri.', { preconditioner: 'triangular', interior: 'schwarz' }],
];

export function raceChart(
  system: LevelSystem,
  coarser: Level | undefined,
  right: Float64Array,
  settings: MultiscaleSettings,
): Chart {
  const runs = RUNNERS.map(([label, choice]) => ({
    label,
    ...iterateLevel(system, coarser, right, { ...settings, ...choice }, MAX_STEPS.raced),
  }));
  const unfinished = runs.filter(({ hasConverged }) => !hasConverged).map(({ label }) => label);
  return {
    id: 'multiscale-race',
    title: 'Preconditioners on the finest level',
    x: { label: 'iteration' },
    y: { label: 'relative residual', log: true },
    series: runs.map(({ label, history }) => ({ ...historySeries(label, history), style: 'line' })),
    note: unfinished.length
      ? `Not converged in ${MAX_STEPS.raced} iterations: ${unfinished.join(', ')}.`
      : undefined,
  };
}
