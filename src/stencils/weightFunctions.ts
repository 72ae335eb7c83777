/** How much a node's squared misfit counts, by its distance s from the centre as a share of the support's radius. */
export interface WeightFunction {
  label: string;
  at(s: number): number;
}

export const WEIGHT_FUNCTIONS = {
  // The spline multiplies the misfit before it is squared. (1 - s)^3 (1 + 3s) = 1 - 6s^2 + 8s^3 - 3s^4.
  spline: { label: 'Quartic spline, squared', at: (s) => ((1 - s) ** 3 * (1 + 3 * s)) ** 2 },
  // Capped, so that a node on the centre has a finite weight.
  'inverse-square': { label: 'Inverse square 1/s²', at: (s) => 1 / Math.max(s * s, 1e-6) },
  cusp: { label: 'Cusp (1 − s)⁴', at: (s) => (1 - s) ** 4 },
  gaussian: { label: 'Gaussian exp(−16s²)', at: (s) => Math.exp(-16 * s * s) },
  uniform: { label: 'Uniform', at: () => 1 },
} satisfies Record<string, WeightFunction>;

export type WeightFunctionId = keyof typeof WEIGHT_FUNCTIONS;
