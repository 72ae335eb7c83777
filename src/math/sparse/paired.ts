import { resident } from '../simd/residence';
import type { SparseMatrix } from './matrix';

/** Overwrites the four arrays of `into` with A f, B f, A g and B g. */
export type PairedProducts = (f: Float64Array, g: Float64Array, into: Float64Array[]) => void;

/** Two square matrices of one pattern, applied to two vectors in one pass. Their values must not change. */
export function pairedProducts(
  { rows, starts, columns, values: first }: SparseMatrix,
  { values: second }: SparseMatrix,
): PairedProducts {
  const fields = 2 * columns.length;
  const pattern = fields + 6 * rows;
  const visit = resident(pattern + Math.ceil((starts.length + columns.length) / 2), ({ heap, start }) => {
    for (let entry = 0; entry < columns.length; entry++) {
      heap[start + 2 * entry] = first[entry];
      heap[start + 2 * entry + 1] = second[entry];
    }
    const integers = new Int32Array(heap.buffer, 8 * (start + pattern));
    integers.set(starts);
    integers.set(columns, starts.length);
  });

  const plain: PairedProducts = (f, g, [af, bf, ag, bg]) => {
    for (let i = 0; i < rows; i++) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let entry = starts[i], end = starts[i + 1]; entry < end; entry++) {
        const ofF = f[columns[entry]];
        const ofG = g[columns[entry]];
        a += first[entry] * ofF;
        b += second[entry] * ofF;
        c += first[entry] * ofG;
        d += second[entry] * ofG;
      }
      af[i] = a;
      bf[i] = b;
      ag[i] = c;
      bg[i] = d;
    }
  };

  return (f, g, into) => {
    const place = visit();
    if (!place) return plain(f, g, into);
    const { kernels, heap, start } = place;
    const slot = (k: number): Float64Array =>
      heap.subarray(start + fields + k * rows, start + fields + (k + 1) * rows);
    slot(0).set(f.subarray(0, rows));
    slot(1).set(g.subarray(0, rows));
    const integers = 2 * (start + pattern);
    kernels.pairedProducts(rows, integers, integers + starts.length, start, start + fields);
    into.forEach((product, k) => product.set(slot(2 + k)));
  };
}
