import { addScaled } from '../../math/vector';
import type { OdeSystem, Stepper } from './odeSystem';

export function eulerStepper({ size, rate, constrain }: OdeSystem, step: number): Stepper {
  const slope = new Float64Array(size);
  return (t, y) => {
    rate(t, y, slope);
    addScaled(y, step, slope);
    constrain(t + step, y);
  };
}

/** The classical four stages, each made to meet the conditions at its own time. */
export function rk4Stepper(
  { size, rate, constrain }: Pick<OdeSystem, 'size' | 'rate' | 'constrain'>,
  step: number,
): Stepper {
  const [slope, stage, start] = [0, 1, 2].map(() => new Float64Array(size));
  const STAGES = [
    [0.5, 1 / 3],
    [0.5, 1 / 3],
    [1, 1 / 6],
  ];
  return (t, y) => {
    start.set(y);
    rate(t, y, slope);
    addScaled(y, step / 6, slope);
    for (const [share, weight] of STAGES) {
      for (let i = 0; i < size; i++) stage[i] = start[i] + share * step * slope[i];
      constrain(t + share * step, stage);
      rate(t + share * step, stage, slope);
      addScaled(y, weight * step, slope);
    }
    constrain(t + step, y);
  };
}

/** y1 - θ Δt f(y1) = y0 + (1 - θ) Δt f(y0): backward Euler at θ = 1, and Crank-Nicolson at 1/2. */
export function thetaStepper(system: OdeSystem, step: number, theta: number): Stepper {
  const solve = system.implicit(theta * step);
  const right = new Float64Array(system.size);
  return (t, y) => {
    if (theta < 1) system.rate(t, y, right);
    for (let i = 0; i < y.length; i++) right[i] = y[i] + (1 - theta) * step * right[i];
    solve(t + step, right, y);
  };
}

/**
 * (3 y1 - 4 y0 + y_) / (2 Δt) = f(y1) + 2 g(y0) - g(y_), where g, if given, is taken explicitly (Ascher, Ruuth and
 * Wetton, SIAM J. Numer. Anal., 1995). The first step is backward Euler over 2 Δt / 3, extended along a straight line,
 * which has the same matrix and keeps the second order.
 */
export function bdf2Stepper(system: OdeSystem, step: number, explicit?: OdeSystem): Stepper {
  const { size } = system;
  const gamma = (2 * step) / 3;
  const solve = system.implicit(gamma);
  const [before, right, source, sourceBefore] = [0, 1, 2, 3].map(() => new Float64Array(size));
  let hasStarted = false;
  return (t, y) => {
    explicit?.rate(t, y, source);
    if (hasStarted) {
      for (let i = 0; i < size; i++) {
        const present = y[i];
        right[i] = (4 * present - before[i]) / 3 + gamma * (2 * source[i] - sourceBefore[i]);
        before[i] = present;
      }
      solve(t + step, right, y);
    } else {
      before.set(y);
      for (let i = 0; i < size; i++) right[i] = y[i] + gamma * source[i];
      solve(t + gamma, right, y);
      for (let i = 0; i < size; i++) y[i] += 0.5 * (y[i] - before[i]);
      system.constrain(t + step, y);
      hasStarted = true;
    }
    sourceBefore.set(source);
  };
}
