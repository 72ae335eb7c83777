import type { Block } from '../dense/matrix';
import type { LuRows } from '../dense/triangles';
import { resident } from '../simd/residence';
import type { Analysis, Front } from './analysis';

export interface FactoredFront extends LuRows {
  front: Front;
  /** Where `values` continues with the later rows of L. */
  below: Block;
}

/** Writes the factors from `heap[to]` on, in the order in which the kernel `substitute` reads them. */
function writeFactors(blocks: FactoredFront[], heap: Float64Array, to: number): void {
  let at = to;
  const run = (values: Float64Array, from: number, count: number): void => {
    for (let j = 0; j < count; j++) heap[at++] = values[from + j];
  };
  const weave = (values: Float64Array, { start, stride, rows, cols }: Block): void => {
    let i = 0;
    for (; i + 3 < rows; i += 4)
      for (let j = 0; j < cols; j++)
        for (let k = 0; k < 4; k++) heap[at++] = values[start + (i + k) * stride + j];
    for (; i < rows; i++) run(values, start + i * stride, cols);
  };
  for (const { own, width, values, below } of blocks) {
    for (let i = 1; i < own; i++) run(values, i * width, i);
    weave(values, below);
  }
  for (const { own, width, values } of blocks.slice().reverse()) {
    weave(values, { start: own, stride: width, rows: own, cols: width - own });
    for (let i = own - 1; i >= 0; i--) run(values, i * width + i, own - i);
  }
}

/** Solves in place, for x in elimination order, once the factors are resident. Says whether it did. */
export function residentLu(
  { factorSize, order, widest }: Analysis,
  blocks: FactoredFront[],
): (x: Float64Array) => boolean {
  const planLength = blocks.reduce((total, { width }) => total + width + 3, 0);
  const unknowns = factorSize;
  const scratch = unknowns + order.length;
  const plan = scratch + widest;
  const visit = resident(plan + Math.ceil(planLength / 2), ({ heap, start }) => {
    writeFactors(blocks, heap, start);
    new Int32Array(heap.buffer, 8 * (start + plan)).set(
      blocks.flatMap(({ own, width, pivots, front }) => [
        own,
        width - own,
        ...pivots,
        ...front.later,
        width + 3,
      ]),
    );
  });
  return (x) => {
    const place = visit();
    if (!place) return false;
    const { kernels, heap, start } = place;
    heap.set(x, start + unknowns);
    const first = 2 * (start + plan);
    kernels.substitute(first, first + planLength, start, start + unknowns, start + scratch);
    x.set(heap.subarray(start + unknowns, start + scratch));
    return true;
  };
}
