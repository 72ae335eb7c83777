import { addScaled } from '../../../math/vector';
import type { ElectricSystem } from './system';

export type Stepping = 'imex' | 'euler' | 'backward';

/** The part Q of U_t = viscosity laplace(U) + Q that is always explicit. The next call may overwrite the result. */
export type Source = (t: number, y: Float64Array) => Float64Array;

const GAMMA = 1 - Math.SQRT1_2;
const DELTA = 1 - 1 / (2 * GAMMA);

/**
 * Takes y from t over a step in place; every stage meets the boundary conditions at its own time. `imex` is the scheme
 * (2, 2, 2) of Ascher, Ruuth and Spiteri, Appl. Numer. Math., 1997, whose two stages share one matrix.
 */
export function electricStepper(
  { size, rate, constrain, implicit }: ElectricSystem,
  source: Source,
  stepping: Stepping,
): (t: number, step: number, y: Float64Array) => void {
  const [right, slope] = [0, 1].map(() => new Float64Array(size));
  // Steps that differ by round-off share their factors.
  const solverFor = (gamma: number): ReturnType<typeof implicit> => implicit(Number(gamma.toPrecision(10)));
  return (t, step, y) => {
    const first = source(t, y);
    right.set(y);
    if (stepping === 'euler') {
      rate(t, y, slope);
      for (let i = 0; i < size; i++) y[i] += step * (slope[i] + first[i]);
      return constrain(t + step, y);
    }
    if (stepping === 'backward') {
      addScaled(right, step, first);
      return solverFor(step)(t + step, right, y);
    }
    const solve = solverFor(GAMMA * step);
    const stage = right.map((value, i) => value + GAMMA * step * first[i]);
    addScaled(right, DELTA * step, first);
    solve(t + GAMMA * step, stage, y);
    // The stage's own equation gives its diffusion: (y - stage) / (GAMMA step).
    for (let i = 0; i < size; i++) right[i] += ((1 - GAMMA) / GAMMA) * (y[i] - stage[i]);
    addScaled(right, (1 - DELTA) * step, source(t + GAMMA * step, y));
    solve(t + step, right, y);
  };
}
