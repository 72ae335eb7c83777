/** Uniform numbers in [0, 1) that repeat for a seed: a Weyl sequence through a 32-bit avalanche mix. */
export function seededRandom(seed: number): () => number {
  const mix = (value: number): number => {
    let z = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return z ^ (z >>> 16);
  };
  const state = Int32Array.of(mix(seed | 0));
  return () => {
    state[0] += 0x9e3779b9 | 0;
    return (mix(state[0]) >>> 0) / 2 ** 32;
  };
}

/** The digits of `index` in `base`, mirrored about the point: one coordinate of a Halton point. */
export function radicalInverse(index: number, base: number): number {
  let value = 0;
  for (let rest = index, weight = 1 / base; rest > 0; rest = Math.floor(rest / base), weight /= base) {
    value += (rest % base) * weight;
  }
  return value;
}

/**
 * One coordinate of Sobol's point number `index`, in Gray-code order (Antonov and Saleev, 1979). The direction integers
 * are 1, 3, 5, 15, 17, … for axis 0, and all 1 for axis 1.
 */
export function sobolCoordinate(index: number, axis: 0 | 1): number {
  let [bits, direction] = [0, 1 << 31];
  for (let gray = index ^ (index >>> 1); gray; gray >>>= 1) {
    if (gray & 1) bits ^= direction;
    direction = (axis ? 0 : direction) ^ (direction >>> 1);
  }
  return (bits >>> 0) / 2 ** 32;
}
