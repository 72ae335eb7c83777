import { StepFailure } from '../../solvers/time/odeSystem';
import type { Velocity } from './boundary';
import type { FlowMarch, FlowTask } from './method';

/** The greatest speed over the local spacing, where no spacing counts as less than `reach` over the speed. */
export function crossingRate({ u, v }: Velocity, spacings: Float64Array, reach = 0): number {
  let square = 0;
  for (let i = 0; i < u.length; i++) {
    const energy = u[i] * u[i] + v[i] * v[i];
    const rate = energy / spacings[i] ** 2;
    square = Math.max(square, reach ? Math.min(rate, (energy / reach) ** 2) : rate);
  }
  return Math.sqrt(square);
}

/** On more nodes than this, the creeping step no longer shrinks with the spacing. */
const CREEPING_NODES = 2500;

/**
 * The time in which viscosity crosses a spacing. The divergence that a corner makes is removed once a step, so it
 * spreads over about √(ν Δt): in a creeping flow, steps set by the speed alone would let it fill the domain.
 */
export function creepingStep({ nodes, problem }: FlowTask): number {
  return (nodes.meanSpacing ** 2 * Math.max(1, nodes.count / CREEPING_NODES)) / problem.viscosity;
}

/** A flow that speeds up this much within one frame has blown up, and shorter steps would only take for ever. */
const MOST_HALVINGS = 6;

/** A step grows only to what this many stretches in a row have allowed, since a wake's top speed swings. */
const PATIENCE = 40;

/**
 * Fills each stretch of time with equal steps of at most `longest()`. A new length costs a factorisation, so the number
 * of steps changes only when it must, or when it could fall by a third.
 */
export function adaptiveSteps(
  longest: (t: number) => number,
  step: (t: number, length: number) => void,
): { advance: FlowMarch['advance']; metrics(): Record<string, number> } {
  let [length, taken] = [0, 0];
  let recent: number[] = [];
  return {
    advance(t, duration) {
      const allowed = longest(t);
      recent = [...recent.slice(1 - PATIENCE), allowed];
      const safe = Math.min(...recent);
      const isKept = length <= allowed && length >= 0.6 * Math.min(safe, duration);
      let left = isKept ? Math.ceil(duration / length - 1e-6) : Math.ceil(duration / (0.85 * safe)) || 1;
      // Stretches of time differ by round-off, which must not count as a new length.
      if (Math.abs(length * left - duration) > 1e-9 * duration) length = duration / left;
      for (let halvings = 0; left > 0; left--, taken++) {
        step(t + duration - left * length, length);
        const limit = longest(t + duration - (left - 1) * length);
        if (length <= 1.3 * limit) continue;
        if (!(limit > 0) || ++halvings > MOST_HALVINGS) throw new StepFailure('diverged');
        [length, left] = [length / 2, 2 * left - 1];
      }
    },
    metrics: () => ({ steps: taken, ...(length > 0 && { step: length }) }),
  };
}
