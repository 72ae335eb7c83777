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
