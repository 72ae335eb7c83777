import { dissect, type Group, type Places } from './dissection';
import type { SparsePattern } from './matrix';

/** A dense block of the factorisation: a group's own unknowns, then the later ones that they touch. */
export interface Front extends Group {
  /** Positions in the elimination order of the later unknowns. */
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
  /** Row and column in the front, 16 bits each. A wider front would be far past the limit on the factors' size. */
  offsets: Int32Array;
  /** Doubles in the factors, and in the most scratch space ever in use. */
  factorSize: number;
  scratchSize: number;
  widest: number;
}

/** Hands out zeroed lists from large blocks, because allocating thousands of small buffers is slow. */
function listAllocator(): (length: number) => Int32Array {
  let [block, used] = [new Int32Array(0), 0];
  return (length) => {
    if (used + length > block.length) [block, used] = [new Int32Array(Math.max(length, 1 << 15)), 0];
    return block.subarray(used, (used += length));
  };
}

/** An entry goes to the group of whichever of its row and column is eliminated first. Gives each group's first slot. */
function countEntries(
  { rows, starts, columns }: SparsePattern,
  groupOf: Int32Array,
  groups: number,
): Int32Array {
  const firstEntry = new Int32Array(groups + 1);
  for (let i = 0; i < rows; i++) {
    const own = groupOf[i];
    for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++)
      firstEntry[Math.min(own, groupOf[columns[entry]]) + 1]++;
  }
  for (let f = 0; f < groups; f++) firstEntry[f + 1] += firstEntry[f];
  return firstEntry;
}

/** Lists the entries group by group, each with its row. `next` holds each group's first slot, and is used up. */
function sortEntries(
  { rows, starts, columns }: SparsePattern,
  groupOf: Int32Array,
  next: Int32Array,
  entries: Int32Array,
  rowOf: Int32Array,
): void {
  for (let i = 0; i < rows; i++) {
    const own = groupOf[i];
    for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++) {
      const slot = next[Math.min(own, groupOf[columns[entry]])]++;
      entries[slot] = entry;
      rowOf[slot] = i;
    }
  }
}

/** Builds the fronts one by one, children first. */
class FrontBuilder {
  private readonly seenBy: Int32Array;
  private readonly found: Int32Array;
  private readonly local: Int32Array;
  private readonly newList = listAllocator();

  /** `offsets` comes in holding each entry's row. */
  constructor(
    private readonly columns: Int32Array,
    private readonly position: Int32Array,
    private readonly entries: Int32Array,
    private readonly offsets: Int32Array,
  ) {
    this.seenBy = new Int32Array(position.length).fill(-1);
    this.found = new Int32Array(position.length);
    this.local = new Int32Array(position.length);
  }

  /** Front number f, which receives the entries in the slots [first, end) and what its children pass up. */
  build(f: number, { from, to, children }: Group, claimed: Front[], first: number, end: number): Front {
    const { columns, position, entries, offsets, seenBy, found, local } = this;
    let count = 0;
    for (let slot = first; slot < end; slot++) {
      const p = (found[count] = Math.max(position[offsets[slot]], position[columns[entries[slot]]]));
      count += +(p >= to) & +(seenBy[p] !== f);
      seenBy[p] = f;
    }
    for (const child of claimed) {
      for (let i = 0; i < child.later.length; i++) {
        const p = (found[count] = child.later[i]);
        count += +(p >= to) & +(seenBy[p] !== f);
        seenBy[p] = f;
      }
    }
    const later = this.newList(count);
    for (let i = 0; i < count; i++) later[i] = found[i];

    for (let p = from; p < to; p++) local[p] = p - from;
    for (let i = 0; i < count; i++) local[later[i]] = to - from + i;
    for (let slot = first; slot < end; slot++) {
      offsets[slot] = (local[position[offsets[slot]]] << 16) | local[position[columns[entries[slot]]]];
    }
    for (const child of claimed)
      for (let i = 0; i < child.later.length; i++) child.inParent[i] = local[child.later[i]];
    return { from, to, children, later, inParent: this.newList(count) };
  }
}

export function analyse(pattern: SparsePattern, places: Places): Analysis {
  const { order, groups } = dissect(pattern, places);
  const position = new Int32Array(order.length);
  const groupOf = new Int32Array(order.length);
  groups.forEach(({ from, to }, group) => {
    for (let p = from; p < to; p++) {
      position[order[p]] = p;
      groupOf[order[p]] = group;
    }
  });
  const firstEntry = countEntries(pattern, groupOf, groups.length);
  const entries = new Int32Array(firstEntry[groups.length]);
  const offsets = new Int32Array(entries.length);
  sortEntries(pattern, groupOf, firstEntry.slice(), entries, offsets);

  const builder = new FrontBuilder(pattern.columns, position, entries, offsets);
  const waiting: Front[] = [];
  const sizes = { factorSize: 0, scratchSize: 0, widest: 0 };
  let stacked = 0;
  const fronts = groups.map((group, f) => {
    const claimed = waiting.splice(waiting.length - group.children);
    const front = builder.build(f, group, claimed, firstEntry[f], firstEntry[f + 1]);
    const later = front.later.length;
    const width = group.to - group.from + later;
    sizes.factorSize += width * width - later * later;
    sizes.scratchSize = Math.max(sizes.scratchSize, stacked + width * width);
    sizes.widest = Math.max(sizes.widest, width);
    for (const child of claimed) stacked -= child.later.length ** 2;
    stacked += later * later;
    waiting.push(front);
    return front;
  });
  return { order, fronts, firstEntry, entries, offsets, ...sizes };
}
