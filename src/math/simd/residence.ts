import type { SimdWorkspace, SparseKernels } from './kernels';
import { simdWorkspace, workspace } from './workspace';

/** Copying in costs about as much as two uses, so data that are used once or twice stay where they are. */
const USES_BEFORE_COPY = 6;
/** In doubles: the largest copy (64 MB), and the least room for all of them (32 MB). */
const LARGEST = 8e6;
const LEAST_ROOM = 4e6;
/** The room holds at least this many of the largest copy so far. */
const TENANTS = 6;

/** A copy in the kernels' memory, from the index `start`. The views last until the next copy is made. */
export interface Residence {
  kernels: SparseKernels;
  heap: Float64Array;
  start: number;
}

let home: SimdWorkspace | undefined;
let [room, used, clearances] = [LEAST_ROOM, 0, 0];

/**
 * Keeps a copy of often-used data, `size` doubles that `copy` writes, where the SIMD kernels can read it. Call the
 * result before each use. It gives nothing while the data are new, if they are too large, or without SIMD; the caller
 * then does the same arithmetic in JavaScript. Nothing is freed: a full room is cleared, and data still in use return.
 */
export function resident(size: number, copy: (place: Residence) => void): () => Residence | undefined {
  let [uses, start, copiedIn] = [0, 0, -1];
  return () => {
    if (size > LARGEST || workspace().kind !== 'simd') return undefined;
    const isNew = copiedIn !== clearances;
    if (isNew && ++uses <= USES_BEFORE_COPY) return undefined;
    home ??= simdWorkspace();
    if (isNew) {
      room = Math.max(room, TENANTS * size);
      if (used + size > room) [used, clearances] = [0, clearances + 1];
      [uses, start, copiedIn] = [0, home.base + used, clearances];
      used += size;
    }
    const place = { kernels: home.kernels, heap: home.reserve(used), start };
    if (isNew) copy(place);
    return place;
  };
}
