import { intervalOf } from '../../geometry/spline';
import type { Point } from '../../geometry/shapes';
import { erfc } from '../../math/special';
import { clamp, tabulate } from '../../math/vector';

const TABLE_SIZE = 4096;

/** Where an increasing function of a positive variable reaches a value. */
function invert(increasing: (x: number) => number, value: number): number {
  let [low, high] = [0, 1];
  while (increasing(high) < value) [low, high] = [high, 2 * high];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (increasing(middle) < value) low = middle;
    else high = middle;
  }
  return high;
}

/** The concentration ahead of a parabolic tip, at a distance of `lead` diffusion lengths (Ivantsov's solution). */
function aheadOfTip(peclet: number, lead: number): number {
  const far = lead < Infinity ? erfc(Math.sqrt(peclet + lead)) : 0;
  return Math.sqrt(Math.PI * peclet) * Math.exp(peclet) * (erfc(Math.sqrt(peclet)) - far);
}

/** The Péclet number of a free tip: u0 = sqrt(π Pe) exp(Pe) erfc(sqrt Pe). */
export function freeTipPeclet(supersaturation: number): number {
  return invert((peclet) => aheadOfTip(peclet, Infinity), supersaturation);
}

/** The tip speed v for a concentration at the edge of the film, where Pe = PeIV sqrt(v) and the lead is δ v. */
export function tipSpeedLaw(
  supersaturation: number,
  filmThickness: number,
): (concentration: number) => number {
  const free = freeTipPeclet(supersaturation);
  const needed = (speed: number): number => aheadOfTip(free * Math.sqrt(speed), filmThickness * speed);
  const fastest = invert(needed, supersaturation);
  const speeds = tabulate(TABLE_SIZE + 1, (i) => fastest * (i / TABLE_SIZE) ** 2);
  const concentrations = speeds.map(needed);
  return (concentration) => {
    const i = intervalOf(concentrations, concentration);
    const share = (concentration - concentrations[i]) / (concentrations[i + 1] - concentrations[i]);
    return speeds[i] + clamp(share, 0, 1) * (speeds[i + 1] - speeds[i]);
  };
}

/** The normal speed over the tip speed: 1 - a + a cos θ, with θ the angle to the nearest of four growth directions. */
export function directionFactor(nx: number, ny: number, [cos, sin]: Point, anisotropy: number): number {
  return 1 - anisotropy + anisotropy * Math.max(Math.abs(nx * cos + ny * sin), Math.abs(ny * cos - nx * sin));
}
