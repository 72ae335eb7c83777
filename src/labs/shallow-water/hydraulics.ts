export const GRAVITY = 9.81;

/** Depth h and discharge q at the nodes. */
export interface Flow {
  depth: Float64Array;
  discharge: Float64Array;
}

/** Where the Froude number is 1, and the specific energy is least. */
export function criticalDepth(q: number): number {
  return Math.cbrt((q * q) / GRAVITY);
}

/** Bernoulli's head above the bed. */
export function specificEnergy(h: number, q: number): number {
  return h + (q * q) / (2 * GRAVITY * h * h);
}

/** The same on both sides of a standing jump. */
export function momentumFlux(h: number, q: number): number {
  return (q * q) / h + 0.5 * GRAVITY * h * h;
}

/** Manning's law as a rate: friction adds -k q to q_t. */
export function frictionRate(h: number, q: number, roughness: number): number {
  return roughness && (GRAVITY * roughness * roughness * Math.abs(q)) / (h * h * Math.cbrt(h));
}

/** The head lost to friction in each metre. */
export function frictionSlope(h: number, q: number, roughness: number): number {
  return (frictionRate(h, q, roughness) * q) / (GRAVITY * h);
}

/** Bisects between a point where f is negative and one where it is positive, in either order. */
export function zeroBetween(f: (x: number) => number, negative: number, positive: number): number {
  for (let i = 0; i < 52; i++) {
    const middle = (negative + positive) / 2;
    if (f(middle) < 0) negative = middle;
    else positive = middle;
  }
  return (negative + positive) / 2;
}
