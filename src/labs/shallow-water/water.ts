import { sparseApply, type SparseMatrix } from '../../math/sparse/matrix';
import type { Space } from '../../methods/evolving/lines/space';
import { rk4Stepper } from '../../solvers/time/steppers';
import type { Channel } from './channel';
import { GRAVITY, frictionRate, momentumFlux, type Flow } from './hydraulics';
import type { Params } from './settings';

const COURANT = 0.5;
/** μ Δt / Δx². Runge-Kutta allows 2.78, over the π² of the finest wave. */
const DIFFUSION_NUMBER = 0.2;

export interface Water {
  /** Views that the next step overwrites. */
  flow: Flow;
  /** The matrix entries that each stage reads. */
  entries: number;
  /** The longest stable step while no wave is faster than `speed`. */
  longestStep(speed: number): number;
  advance(step: number): void;
}

/** The largest |u| + √(g h), and where it is. At a node that is dry or undefined it is infinite. */
export function fastestWave({ depth, discharge }: Flow): { speed: number; node: number } {
  let [speed, node] = [0, 0];
  for (let i = 0; i < depth.length; i++) {
    const own = Math.abs(discharge[i] / depth[i]) + Math.sqrt(GRAVITY * depth[i]);
    if (!(own < Infinity)) return { speed: Infinity, node: i };
    if (own > speed) [speed, node] = [own, i];
  }
  return { speed, node };
}

/** h_t = -D₁ q + μ D₂ h and q_t = -D₁ (q²/h + g h²/2) - g h D₁ b + μ D₂ q - k q, stepped together by RK4. */
export function movingWater(
  { bed, roughness, inflow, inletDepth, outletDepth, releasesFastFlow }: Channel,
  { derivatives }: Space,
  start: Flow,
  options: Pick<Params, 'smoothSurface' | 'splitFriction'> & { viscosity: number; spacing: number },
): Water {
  const { viscosity, spacing, smoothSurface, splitFriction } = options;
  const [first, second] = ['x', 'xx'].map((operator) => derivatives.get(operator) as SparseMatrix);
  const n = bed.length;
  const bedSlope = sparseApply(first, bed);
  const bedBend = smoothSurface ? sparseApply(second, bed) : new Float64Array(n);
  const stagedRoughness = splitFriction ? 0 : roughness;
  const flux = new Float64Array(n);

  function rate(_: number, y: Float64Array, into: Float64Array): void {
    const { starts, columns, values: slopes } = first;
    const bends = second.values;
    for (let i = 0; i < n; i++) flux[i] = momentumFlux(y[i], y[n + i]);
    // All four products in one pass over the shared pattern.
    for (let i = 0; i < n; i++) {
      let dischargeSlope = 0;
      let fluxSlope = 0;
      let depthBend = bedBend[i];
      let dischargeBend = 0;
      for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++) {
        const j = columns[entry];
        dischargeSlope += slopes[entry] * y[n + j];
        fluxSlope += slopes[entry] * flux[j];
        depthBend += bends[entry] * y[j];
        dischargeBend += bends[entry] * y[n + j];
      }
      const friction = frictionRate(y[i], y[n + i], stagedRoughness) * y[n + i];
      into[i] = viscosity * depthBend - dischargeSlope;
      into[n + i] = viscosity * dischargeBend - fluxSlope - GRAVITY * y[i] * bedSlope[i] - friction;
    }
  }

  function constrain(_: number, y: Float64Array): void {
    const [h, q] = [y[n - 2], y[2 * n - 2]];
    const isReleased = releasesFastFlow && q * q > GRAVITY * h * h * h;
    y[0] = inletDepth ?? y[1];
    y[n] = inflow;
    y[n - 1] = isReleased ? h : (outletDepth ?? h);
    y[2 * n - 1] = q;
  }

  const state = Float64Array.from([...start.depth, ...start.discharge]);
  const [depth, discharge] = [state.subarray(0, n), state.subarray(n)];
  constrain(0, state);
  return {
    flow: { depth, discharge },
    entries: first.values.length,
    longestStep: (speed) =>
      Math.min((COURANT * spacing) / speed, (DIFFUSION_NUMBER * spacing ** 2) / viscosity),
    advance(step) {
      for (let i = 1; splitFriction && i < n; i++) {
        const loss = step * frictionRate(depth[i], discharge[i], roughness);
        discharge[i] *= 1 - loss / (1 + 2 * loss);
      }
      rk4Stepper({ size: 2 * n, rate, constrain }, step)(0, state);
    },
  };
}
