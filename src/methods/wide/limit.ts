/** Double-double arithmetic has no SIMD path, and its factorisation takes about a second at this size. */
export const MAX_WIDE_NODES = 600;
