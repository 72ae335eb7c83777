import { pointAt } from '../../geometry/nearestPoint';
import { formatNumber, formatPoint } from '../../math/format';
import { extent } from '../../math/vector';
import { COARSE_CELL } from '../flow/resolution';
import type { Balance } from './balance';
import type { Face } from './materials';

/** A steady run whose heat or mass is out of balance by more than this share is not to be trusted. */
const POOR_BALANCE = 0.1;
/** A temperature that leaves its range by more than this share of it is announced. */
const WIGGLY = 0.03;

/** How far the temperature strays from where the maximum principle keeps it, as a share of that range, and where. */
export interface Overshoot {
  share: number;
  node: number;
}

/**
 * The true temperature stays between the least and the greatest of its `start` and of what is held on the edges. A
 * supply of heat lifts the upper bound only, and a drain the lower.
 */
export function overshoot(
  temperature: Float64Array,
  start: number[],
  faces: Face[],
  source: number,
): Overshoot {
  const given = (isHeld: boolean): number[] =>
    faces.filter(({ isFixed }) => isFixed === isHeld).map(({ value }) => value);
  const [least, most] = extent(Float64Array.from([...start, ...given(true)]));
  const [drain, supply] = extent(Float64Array.from([source, ...given(false)]));
  const [coldest, hottest] = extent(temperature);
  const [low, high] = [
    drain < 0 ? Math.min(least, coldest) : least,
    supply > 0 ? Math.max(most, hottest) : most,
  ];
  const [under, over] = [low - coldest, hottest - high];
  return {
    share: high > low ? Math.max(0, under, over) / (high - low) : 0,
    node: temperature.indexOf(under > over ? coldest : hottest),
  };
}

const percent = (share: number): string => `${formatNumber(100 * Math.abs(share), 2)}%`;

/** `cell` is the greater of the cell Reynolds and Péclet numbers. Only a steady run has a `balance` to judge. */
export function heatWarnings(
  points: Float64Array,
  cell: number,
  stray: Overshoot,
  balance?: Balance,
): string[] {
  const { imbalance = 0, massImbalance = 0 } = balance ?? {};
  return [
    cell > COARSE_CELL &&
      `The flow is too fast for these nodes (a Reynolds or Péclet number of ${formatNumber(cell, 2)} over one spacing, where ${COARSE_CELL} is the most); slow it, or use more nodes.`,
    stray.share > WIGGLY &&
      `The temperature leaves its possible range by ${percent(stray.share)} near ${formatPoint(...pointAt(points, stray.node))}, where a layer is thinner than the spacing; refine there, or lower the Reynolds or Prandtl number.`,
    Math.abs(imbalance) > POOR_BALANCE &&
      `The heat is out of balance by ${percent(imbalance)}; refine toward the heated edges and their corners.`,
    Math.abs(massImbalance) > POOR_BALANCE &&
      `The flows in and out differ by ${percent(massImbalance)}; refine toward sharp corners and openings.`,
  ].filter((warning) => warning !== false);
}
