import { mean } from '../../math/vector';
import { pointSweeps, relativeSum, residualOf, withPins } from '../../methods/flow/sweeps';
import type { Params } from './settings';
import { sineData, type NeumannSystem } from './system';

/** The sweeps between two readings of the residual. */
export const STRIDE = 10;
/** The residual is flat once it changes by less than this share between readings, node by node. */
const FLAT = 1e-4;
export const ROUND_OFF = 1e-12;
const DIVERGED = 1e6;

export interface Iteration {
  /** Σ|Ap - b| / Σ|b| at the start and after every `STRIDE` sweeps. */
  residuals: number[];
  /** Takes `STRIDE` sweeps. */
  advance(): void;
  isFlat(): boolean;
  hasDiverged(): boolean;
  /** At the unknowns. Pressure and error are shifted by the constant that gives the error a mean of zero; `counted` holds the error's sizes, less those left out. */
  state(): { p: Float64Array; error: Float64Array; residual: Float64Array; counted: Float64Array };
}

/** Sweeps from p = 0, with the unknowns of `pins` held there. */
export function iteration(system: NeumannSystem, params: Params, pins: number[] = []): Iteration {
  const { isLeftOut } = system;
  const matrix = withPins(system.matrix, pins);
  const { exact, right } = sineData(system, params.wavenumber);
  for (const pin of pins) right[pin] = 0;
  const relax = pointSweeps(matrix, system.places, params.relaxation);
  const p = new Float64Array(matrix.rows);
  const residuals = [1];
  let residual = residualOf(matrix, p, right);
  let isFlat = false;
  const kept = (values: Float64Array): Float64Array => values.filter((_, i) => !isLeftOut[i]);
  return {
    residuals,
    advance() {
      const before = residual;
      relax(p, right, STRIDE);
      residual = residualOf(matrix, p, right);
      const size = relativeSum(residual, right, isLeftOut);
      residuals.push(size);
      for (let i = 0; i < before.length; i++) before[i] -= residual[i];
      isFlat = relativeSum(before, right, isLeftOut) < Math.max(FLAT * size, ROUND_OFF);
    },
    isFlat: () => isFlat,
    hasDiverged: () => !(residuals[residuals.length - 1] < DIVERGED),
    state() {
      const difference = p.map((value, i) => value - exact[i]);
      const level = mean(kept(difference));
      const error = difference.map((value) => value - level);
      return { p: p.map((value) => value - level), error, residual, counted: kept(error).map(Math.abs) };
    },
  };
}

/** The first reading, in sweeps, at which the residual is within a tenth of a level or below it. */
export function sweepsToReach({ residuals }: Iteration, level: number): number | undefined {
  const reading = residuals.findIndex((residual) => residual <= 1.1 * level);
  return reading < 0 ? undefined : STRIDE * reading;
}
