import { extent } from '../../math/vector';
import type { Row } from './settings';

/**
 * The polynomial through rows of distinct x, as l(x) times the sum of w_j f_j / (x - x_j), where l is the product of
 * the x - x_j. This form is backward stable on any points (Higham, IMA J. Numer. Anal., 2004).
 */
export function polynomialThrough(rows: Row[]): (x: number) => number {
  const [low, high] = extent(rows.map(([x]) => x));
  // Measured in quarters of the span, the products stay near 1.
  const unit = (high - low) / 4 || 1;
  const product = (x: number, skipped?: number): number =>
    rows.reduce((total, [other], k) => (k === skipped ? total : (total * (x - other)) / unit), 1);
  const weights = rows.map(([x, value], j) => (unit * value) / product(x, j));
  return (x) =>
    rows.find(([place]) => place === x)?.[1] ??
    product(x) * rows.reduce((total, [place], j) => total + weights[j] / (x - place), 0);
}
