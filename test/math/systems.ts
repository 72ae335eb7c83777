import { linearSystem } from '../../src/math/linearSystem';
import { analyse } from '../../src/math/sparse/analysis';
import { sparseFromRows } from '../../src/math/sparse/matrix';
import { tabulate } from '../../src/math/vector';

/** Five-point -laplace + flow d/dx + shift on a square grid, with rows multiplied by `weight`. */
export function gridSystem(n, { flow = 0, shift = 0, weight = () => 1, free = false }) {
  const count = n * n;
  const total = count + (free ? 1 : 0);
  const matrix = sparseFromRows(total, total, (row, add) => {
    if (row === count) {
      for (let j = 0; j < count; j++) add(j, 1);
      return;
    }
    const [i, j] = [row % n, Math.floor(row / n)];
    const near = [
      [i > 0, -1, -1 - flow],
      [i < n - 1, 1, -1 + flow],
      [j > 0, -n, -1],
      [j < n - 1, n, -1],
    ].filter(([inside]) => inside);
    add(row, weight(row) * ((free ? near.length : 4) + shift));
    for (const [, step, value] of near) add(row + step, weight(row) * value);
    if (free) add(count, 1);
  });
  const points = tabulate(2 * count, (k) => (k % 2 ? Math.floor(k / 2 / n) : (k / 2) % n));
  return linearSystem(matrix, analyse(matrix, { dimension: 2, points }));
}
