import { selectRank } from '../select';
import type { SparsePattern } from './matrix';

/** Where the unknowns lie, interleaved. Unknowns past the end have no place (multipliers) and are eliminated last. */
export interface Places {
  dimension: number;
  points: Float64Array;
}

/** The unknowns order[from] to order[to - 1], eliminated together after the last `children` unclaimed groups. */
export interface Group {
  from: number;
  to: number;
  children: number;
}

export interface Dissection {
  order: Int32Array;
  /** Children before parents. */
  groups: Group[];
}

const LEAF = 20;

/** For each unknown, the greatest coordinate along `axis` of any unknown that shares an entry with it. */
function reachAlong({ starts, columns }: SparsePattern, along: Float64Array): Float64Array {
  const reach = along.slice();
  const placed = along.length;
  for (let i = 0; i < placed; i++) {
    const own = along[i];
    let farthest = reach[i];
    for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++) {
      const j = columns[entry];
      if (j >= placed) continue;
      farthest = Math.max(farthest, along[j]);
      reach[j] = Math.max(reach[j], own);
    }
    reach[i] = farthest;
  }
  return reach;
}

/**
 * Geometric nested dissection (George, SIAM J. Numer. Anal., 1973): cut across the longest side, set aside the
 * unknowns that reach over the cut, order the two sides likewise, and put the separator last.
 */
export function dissect(pattern: SparsePattern, { dimension, points }: Places): Dissection {
  const placed = points.length / dimension;
  const axes = Array.from({ length: dimension }, (_, axis) => {
    const along = new Float64Array(placed);
    for (let i = 0; i < placed; i++) along[i] = points[i * dimension + axis];
    return { along, reach: reachAlong(pattern, along) };
  });
  const order = new Int32Array(pattern.rows);
  for (let i = 0; i < order.length; i++) order[i] = i;
  const keys = new Float64Array(placed);
  const separator = new Int32Array(placed);
  const groups: Group[] = [];

  /** From a sample: the longest axis, and the share of the unknowns that a cut across it will set aside. */
  function survey(from: number, to: number): { axis: number; share: number } {
    const stride = 1 + ((to - from) >> 6);
    const best = { axis: 0, share: 0 };
    let longest = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const { along, reach } = axes[axis];
      let low = Infinity;
      let high = -Infinity;
      let thickness = 0;
      for (let i = from; i < to; i += stride) {
        low = Math.min(low, along[order[i]]);
        high = Math.max(high, along[order[i]]);
        thickness += reach[order[i]] - along[order[i]];
      }
      if (high - low <= longest) continue;
      longest = high - low;
      best.axis = axis;
      best.share = Math.min(0.5, (thickness * stride) / (to - from) / longest);
    }
    return best;
  }

  function split(from: number, to: number): void {
    if (to - from <= LEAF) {
      groups.push({ from, to, children: 0 });
      return;
    }
    const { axis, share } = survey(from, to);
    const { along, reach } = axes[axis];
    for (let i = from; i < to; i++) keys[i] = along[order[i]];
    // The separator comes out of the low side, so the cut lies half its thickness above the median.
    const middle = from + Math.floor(((to - from) * (1 + share)) / 2);
    selectRank(keys, order, from, to, middle);
    const cut = keys[middle];
    let kept = from;
    let setAside = 0;
    for (let i = from; i < middle; i++) {
      if (reach[order[i]] >= cut) separator[setAside++] = order[i];
      else order[kept++] = order[i];
    }
    order.copyWithin(kept, middle, to);
    order.set(separator.subarray(0, setAside), to - setAside);
    if (kept > from) split(from, kept);
    split(kept, to - setAside);
    groups.push({ from: to - setAside, to, children: kept > from ? 2 : 1 });
  }

  split(0, placed);
  // Multipliers border a singular block, so they must be able to swap rows with its last unknowns.
  groups[groups.length - 1].to = pattern.rows;
  return { order, groups };
}
