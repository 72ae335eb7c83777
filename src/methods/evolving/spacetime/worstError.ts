import { compile } from '../../../formula/compile';
import { maxAbs, rms } from '../../../math/vector';
import type { Evolution } from '../problem';
import type { Level } from './history';

/** The largest and the rms error of the worst level so far, as metrics, where there is an exact solution. */
export function worstErrors({ unknowns: [{ exact }] }: Evolution): {
  metrics: Record<string, number>;
  add(level: Level): void;
} {
  const at = exact && compile(exact, ['x', 't']);
  const metrics: Record<string, number> = {};
  return {
    metrics,
    add({ points, values }) {
      if (!at) return;
      const errors = values.map((value, i) => value - at([points[2 * i], points[2 * i + 1]]));
      metrics.worstError = Math.max(metrics.worstError ?? 0, maxAbs(errors));
      metrics.worstRms = Math.max(metrics.worstRms ?? 0, rms(errors));
    },
  };
}
