import { logSlope } from '../math/vector';

export interface Refinement {
  spacing: number;
  error: number;
  /** Errors under this cannot be told from round-off. */
  noise: number;
}

export type Trend = { kind: 'order'; order: number } | { kind: 'round-off' } | { kind: 'too few' };

/** The error that round-off alone may cause in a solution of this size. Past 1e-9 of it, no answer is called exact. */
export function roundOffLevel(magnitude: number, condition = 1): number {
  return magnitude * Math.min(1e-9, Math.max(1e-13, 100 * Number.EPSILON * condition));
}

/** The order p of error = C h^p, fitted to the runs that stand above round-off. */
export function fitTrend(runs: readonly Refinement[]): Trend {
  const measurable = runs.filter(({ error, noise }) => error > noise);
  if (runs.length > 0 && measurable.length === 0) return { kind: 'round-off' };
  const spacings = measurable.map(({ spacing }) => spacing);
  if (new Set(spacings).size < 2) return { kind: 'too few' };
  return {
    kind: 'order',
    order: logSlope(
      spacings,
      measurable.map(({ error }) => error),
    ),
  };
}
