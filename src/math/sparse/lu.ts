import { blockSubtract, blockSubtractTransposed } from '../dense/matrix';
import { solveLower, solveLowerTransposed, solveUpper, solveUpperTransposed } from '../dense/triangles';
import { UserError } from '../errors';
import { freshStorage, type Factors, type Storage } from '../factors';
import { workspace } from '../simd/workspace';
import type { Analysis, Front } from './analysis';
import { residentLu, type FactoredFront } from './residentLu';

export const MAX_FACTOR_BYTES = 1.8e9;

/** Pivots are sought only among a front's own rows. One smaller than this is raised, and refinement repairs it. */
const PIVOT_FLOOR = 1e-13;

function factorFronts(
  analysis: Analysis,
  values: Float64Array,
  scales: Float64Array,
  store: Float64Array,
): FactoredFront[] {
  const { fronts, firstEntry, entries, offsets, widest } = analysis;
  const { base, kernels, reserve } = workspace();
  const heap = reserve(widest + analysis.scratchSize);
  const indices = new Int32Array(heap.buffer, 8 * base, widest);
  const allPivots = new Int32Array(analysis.order.length);
  const rowScales = new Float64Array(widest);
  const waiting: Front[] = [];
  let stored = 0;
  // Schur complements wait on a stack, and the front in hand sits on top of it.
  let top = base + widest;

  return fronts.map((front, f) => {
    const own = front.to - front.from;
    const later = front.later.length;
    const width = own + later;
    const block = top;
    heap.fill(0, block, block + width * width);
    for (let i = 0; i < width; i++)
      rowScales[i] = scales[analysis.order[i < own ? front.from + i : front.later[i - own]]];
    for (let slot = firstEntry[f], end = firstEntry[f + 1]; slot < end; slot++) {
      const row = offsets[slot] >>> 16;
      heap[block + row * width + (offsets[slot] & 0xffff)] += rowScales[row] * values[entries[slot]];
    }
    for (const { inParent } of waiting.splice(waiting.length - front.children).reverse()) {
      top -= inParent.length ** 2;
      indices.set(inParent);
      kernels.extendAdd(inParent.length, top, 2 * base, block, width);
    }
    kernels.partialLu(block, width, own, 2 * base, PIVOT_FLOOR);

    const below = own * width;
    const kept = store.subarray(stored, (stored += below + later * own));
    kept.set(heap.subarray(block, block + below));
    kernels.copyBlock(later, own, block + below, width, block);
    kept.set(heap.subarray(block, block + later * own), below);
    kernels.copyBlock(later, later, block + below + own, width, top);
    top += later * later;
    waiting.push(front);
    const pivots = allPivots.subarray(front.from, front.to);
    pivots.set(indices.subarray(0, own));
    return {
      front,
      own,
      width,
      below: { start: below, stride: own, rows: later, cols: own },
      values: kept,
      pivots,
    };
  });
}

type Step = (block: FactoredFront, x: Float64Array) => void;

const forward: Step = (block, x) => {
  solveLower(block, x);
  blockSubtract(block.values, block.below, x, 0, x, block.own);
};

const backwardTransposed: Step = (block, x) => {
  blockSubtractTransposed(block.values, block.below, x, block.own, 0);
  solveLowerTransposed(block, x);
};

/** Multifrontal LU (Duff and Reid, ACM TOMS, 1983) of a matrix with each row times its scale, which should bring it to size 1. */
export function sparseLu(
  analysis: Analysis,
  values: Float64Array,
  scales: Float64Array,
  storage: Storage = freshStorage,
): Factors {
  if (8 * analysis.factorSize > MAX_FACTOR_BYTES) {
    const gigabytes = ((8 * analysis.factorSize) / 1e9).toFixed(1);
    throw new UserError(
      `The factors would take ${gigabytes} GB, past the limit of ${MAX_FACTOR_BYTES / 1e9} GB; use fewer nodes or a smaller stencil.`,
    );
  }
  const blocks = factorFronts(analysis, values, scales, storage(analysis.factorSize));
  const reversed = blocks.slice().reverse();
  const solveResident = residentLu(analysis, blocks);
  const { order } = analysis;
  const local = new Float64Array(analysis.widest);

  function sweep(sequence: FactoredFront[], step: Step, x: Float64Array): void {
    for (const block of sequence) {
      const { own } = block;
      const { from, later } = block.front;
      for (let i = 0; i < own; i++) local[i] = x[from + i];
      for (let i = 0; i < later.length; i++) local[own + i] = x[later[i]];
      step(block, local);
      for (let i = 0; i < own; i++) x[from + i] = local[i];
      // The way back up only reads the later unknowns.
      if (sequence === blocks) for (let i = 0; i < later.length; i++) x[later[i]] = local[own + i];
    }
  }

  function substitute(b: Float64Array, down: Step, up: Step, quickly?: typeof solveResident): Float64Array {
    const ordered = new Float64Array(order.length);
    for (let p = 0; p < order.length; p++) ordered[p] = b[order[p]];
    if (!quickly?.(ordered)) {
      sweep(blocks, down, ordered);
      sweep(reversed, up, ordered);
    }
    const x = new Float64Array(order.length);
    for (let p = 0; p < order.length; p++) x[order[p]] = ordered[p];
    return x;
  }

  return {
    size: order.length,
    solve: (b) => substitute(b, forward, solveUpper, solveResident),
    solveTransposed: (b) => substitute(b, solveUpperTransposed, backwardTransposed),
  };
}
