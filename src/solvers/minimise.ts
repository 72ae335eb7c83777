import { geometricRange } from '../math/vector';

/**
 * Where a cost is least between two positive bounds: a scan in equal ratios, then halving round the best point.
 * A scan, because costs measured near round-off are too ragged for a bracketing search. NaN counts as infinite.
 */
export function minimiseOverScales(
  cost: (value: number) => number,
  low: number,
  high: number,
  scan = 10,
  halvings = 2,
): number {
  let best = { value: high, cost: Infinity };
  const consider = (value: number): void => {
    const found = cost(value);
    if (found < best.cost) best = { value, cost: found };
  };
  geometricRange(high, low, scan).forEach(consider);
  for (let round = 1; round <= halvings; round++) {
    const ratio = (high / low) ** (1 / (scan - 1) / 2 ** round);
    [best.value * ratio, best.value / ratio].filter((value) => value > low && value < high).forEach(consider);
  }
  return best.value;
}
