import { tabulate } from '../../math/vector';
import type { Data, Span } from './data';

const LINE_GAPS = 1000;

const along = ([low, high]: Span, share: number): number => low + (high - low) * share;

/** Where the interpolant is drawn and its error measured. On a line it takes in the data's places and their midpoints. */
export function pictureGrid({ dimension, rows, box }: Data): {
  points: Float64Array;
  triangles?: Uint32Array;
} {
  if (dimension === 1) {
    const places = rows.map(([x]) => x).sort((a, b) => a - b);
    const middles = places.slice(1).map((x, i) => (x + places[i]) / 2);
    const even = tabulate(LINE_GAPS + 1, (i) => along(box[0], i / LINE_GAPS));
    const xs = Float64Array.from(new Set([...even, ...places, ...middles])).sort();
    return { points: tabulate(2 * xs.length, (i) => (i % 2 ? 0 : xs[i / 2])) };
  }
  // A prime number of gaps, so that the grid does not fall on the points of an even layout.
  const gaps = rows.length > 400 ? 113 : 79;
  const side = gaps + 1;
  const points = tabulate(2 * side * side, (i) =>
    along(box[i % 2], (i % 2 ? Math.floor((i >> 1) / side) : (i >> 1) % side) / gaps),
  );
  const corners = [0, 1, side + 1, 0, side + 1, side];
  const triangles = Uint32Array.from({ length: 6 * gaps * gaps }, (_, i) => {
    const cell = Math.floor(i / 6);
    return cell + Math.floor(cell / gaps) + corners[i % 6];
  });
  return { points, triangles };
}
