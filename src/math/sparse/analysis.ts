import { dissect, type Group, type Places } from './dissection';
import type { SparsePattern } from './matrix';

/** A dense block of the factorisation: a group's own unknowns, then the later ones that they touch. */
export interface Front extends Group {
  /** Positions in the elimination order of the later unknowns, ascending. */
  later: Int32Array;
  /** Where each of those stands in the parent's front. */
  inParent: Int32Array;
}

/** All that a sparse LU needs to know of a pattern; it serves any values. */
export interface Analysis {
  order: Int32Array;
  fronts: Front[];
  /** Front f receives the matrix entries entries[firstEntry[f]] to entries[firstEntry[f + 1] - 1], at `offsets`. */
  firstEntry: Int32Array;
  entries: Int32Array;
  offsets: Int32Array;
  /** Doubles in the factors, and in the most scratch space ever in use. */
  factorSize: number;
  scratchSize: number;
  widest: number;
}

export function analyse(pattern: SparsePattern, places: Places): Analysis {
  const { rows: size, starts, columns } = pattern;
  const { order, groups } = dissect(pattern, places);
  const position = new Int32Array(size);
  const groupOf = new Int32Array(size);
  groups.forEach(({ from, to }, group) => {
    for (let p = from; p < to; p++) {
      position[order[p]] = p;
      groupOf[order[p]] = group;
    }
  });

  // An entry goes to the front of whichever of its row and column is eliminated first.
  const firstEntry = new Int32Array(groups.length + 1);
  for (let i = 0; i < size; i++) {
    const own = groupOf[i];
    for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++) {
      firstEntry[Math.min(own, groupOf[columns[entry]]) + 1]++;
    }
  }
  for (let f = 0; f < groups.length; f++) firstEntry[f + 1] += firstEntry[f];
  const next = firstEntry.slice();
  const entries = new Int32Array(starts[size]);
  const offsets = new Int32Array(entries.length);
  const columnAt = new Int32Array(entries.length);
  for (let i = 0; i < size; i++) {
    const own = groupOf[i];
    for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++) {
      const slot = next[Math.min(own, groupOf[columns[entry]])]++;
      entries[slot] = entry;
      offsets[slot] = position[i];
      columnAt[slot] = position[columns[entry]];
    }
  }

  const seenBy = new Int32Array(size).fill(-1);
  const found = new Int32Array(size);
  const local = new Int32Array(size);
  const waiting: Front[] = [];
  const sizes = { factorSize: 0, scratchSize: 0, widest: 0 };
  let stacked = 0;
  const fronts = groups.map(({ from, to, children }, f) => {
    const claimed = waiting.splice(waiting.length - children);
    let count = 0;
    const collect = (positions: Int32Array, first: number, end: number): void => {
      for (let i = first; i < end; i++) {
        const p = positions[i];
        if (p >= to && seenBy[p] !== f) {
          seenBy[p] = f;
          found[count++] = p;
        }
      }
    };
    collect(offsets, firstEntry[f], firstEntry[f + 1]);
    collect(columnAt, firstEntry[f], firstEntry[f + 1]);
    for (const child of claimed) collect(child.later, 0, child.later.length);
    const later = found.slice(0, count).sort();

    const own = to - from;
    const width = own + count;
    for (let i = 0; i < own; i++) local[from + i] = i;
    for (let i = 0; i < count; i++) local[later[i]] = own + i;
    for (let slot = firstEntry[f], end = firstEntry[f + 1]; slot < end; slot++) {
      offsets[slot] = local[offsets[slot]] * width + local[columnAt[slot]];
    }
    sizes.factorSize += own * (width + count);
    sizes.scratchSize = Math.max(sizes.scratchSize, stacked + width * width);
    sizes.widest = Math.max(sizes.widest, width);
    for (const child of claimed) {
      for (let i = 0; i < child.later.length; i++) child.inParent[i] = local[child.later[i]];
      stacked -= child.later.length ** 2;
    }
    stacked += count * count;
    const front = { from, to, children, later, inParent: new Int32Array(count) };
    waiting.push(front);
    return front;
  });
  return { order, fronts, firstEntry, entries, offsets, ...sizes };
}
