import { sum } from '../../math/vector';
import type { Summary } from '../../scene/summary';

/** Stages that are the same for every method, or that serve only to measure it. */
const UNCOUNTED = ['domain', 'spacing', 'nodes', 'probes'];

/** The milliseconds that a run spent on the method itself. */
export function solveTime({ timings }: Summary): number {
  // Browsers round their clocks, and a logarithmic axis has no zero.
  return Math.max(0.1, timings.total - sum(UNCOUNTED.map((stage) => timings[stage] ?? 0)));
}
