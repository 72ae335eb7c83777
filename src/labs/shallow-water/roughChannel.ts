import { criticalDepth, frictionSlope, specificEnergy } from './hydraulics';
import { LENGTHS, type Params } from './settings';

export const ROUGH_DISCHARGE = 2;
const LENGTH = LENGTHS.friction;
const MIDDLE = LENGTH / 2;
const CELLS_PER_GAP = 16;

/** The depth over the critical depth, in s = x / L - 1/2. */
type Profile = (s: number) => number;

/** MacDonald's channels (MacDonald, Baines, Nichols and Samuels, J. Hydraul. Eng., 1997), each in two halves. */
const REGIMES: Record<Params['regime'], { roughness: number; upper: Profile; lower?: Profile }> = {
  subcritical: { roughness: 0.033, upper: (s) => 1 + 0.5 * Math.exp(-16 * s * s) },
  supercritical: { roughness: 0.0218, upper: (s) => 1 - 0.2 * Math.exp(-36 * s * s) },
  jump: {
    roughness: 0.0218,
    upper: (s) => 0.9 - Math.exp(-4 * s - 2) / 6,
    lower: (s) =>
      [-0.348427, 0.552264, -0.55558].reduce(
        (sum, a, k) => sum + a * Math.exp(-20 * (k + 1) * s),
        1 + 0.8 * Math.exp(s - 0.5),
      ),
  },
};

/** A prescribed steady depth, and the bed that carries it: b' = -E' - S_f, with b = 0 at the outlet. */
export function roughChannel(
  regime: Params['regime'],
  xs: Float64Array,
): { roughness: number; depth: Float64Array; bed: Float64Array } {
  const { roughness, upper, lower = upper } = REGIMES[regime];
  const critical = criticalDepth(ROUGH_DISCHARGE);
  const energy = (h: number): number => specificEnergy(h, ROUGH_DISCHARGE);
  const depthAt = (x: number): number => critical * (x <= MIDDLE ? upper : lower)(x / LENGTH - 0.5);
  // The jump loses energy at a point, where the bed has no step.
  const lostInJump = energy(critical * upper(0)) - energy(critical * lower(0));
  const bed = new Float64Array(xs.length);
  let head = energy(depthAt(LENGTH));
  for (let i = xs.length - 2; i >= 0; i--) {
    const width = (xs[i + 1] - xs[i]) / CELLS_PER_GAP;
    for (let cell = 0.5; cell < CELLS_PER_GAP; cell++)
      head += width * frictionSlope(depthAt(xs[i] + cell * width), ROUGH_DISCHARGE, roughness);
    bed[i] = head - energy(depthAt(xs[i])) + (xs[i] <= MIDDLE ? lostInJump : 0);
  }
  return { roughness, depth: xs.map(depthAt), bed };
}
