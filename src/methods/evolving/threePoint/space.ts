import { abscissas, type Sites } from '../../../geometry/nodes/sites';
import type { Interval } from '../../../geometry/region';
import { sparseFromRows, type SparseMatrix } from '../../../math/sparse/matrix';
import { clamp, dot } from '../../../math/vector';
import { neighbourhoodOf } from '../lines/localSpace';
import type { Space, SpaceRequest } from '../lines/space';

/** Past this c / h the weights are those of central differences to eight digits, and round-off would cost more. */
const FLATTEST = 1e4;

const cross = (a: number[], b: number[]): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/**
 * The weights of derivative 0, 1 or 2 at x = 0 from three ascending nodes, exact for √(r² + c²) on each. The middle
 * equation is taken from the others with c left out, so that round-off grows like (c / h)² and not (c / h)⁴.
 */
export function threePointWeights(xs: number[], shape: number, order: number): number[] {
  const c = Math.min(shape, (FLATTEST * (xs[2] - xs[0])) / 2);
  const phi = (r: number): number => Math.sqrt(r * r + c * c);
  const rise = (r: number): number => (r * r) / (phi(r) + c);
  const right = xs.map((x) => (order === 0 ? rise(x) : order === 1 ? -x / phi(x) : (c * c) / phi(x) ** 3));
  const middle = xs.map((x) => phi(x - xs[1]));
  const [first, last] = [0, 2].map((i) => xs.map((x) => rise(x - xs[i]) - rise(x - xs[1])));
  const sides = [right[0] - right[1], right[1] + (order ? 0 : c), right[2] - right[1]];
  const inverse = [cross(middle, last), cross(last, first), cross(first, middle)];
  const determinant = dot(middle, inverse[1]);
  const [before, after] = [0, 2].map(
    (j) => (sides[0] * inverse[0][j] + sides[1] * inverse[1][j] + sides[2] * inverse[2][j]) / determinant,
  );
  return [before, (sides[1] - middle[0] * before - middle[2] * after) / middle[1], after];
}

/** Derivatives from each site and its two neighbours. An end has a ghost, or else looks to one side. */
export function threePointSpace(
  region: Interval,
  sites: Sites,
  { operators, loose }: Pick<SpaceRequest, 'operators' | 'loose'>,
  c: number,
): Space {
  const { points, ghostOwners } = neighbourhoodOf(region, sites, loose);
  const xs = abscissas(points);
  const line = Array.from(xs, (x, column) => ({ x, column })).sort((a, b) => a.x - b.x);
  if (region.isPeriodic) {
    line.unshift({ x: xs[sites.count - 1] - region.size, column: sites.count - 1 });
    line.push({ x: region.to, column: 0 });
  }
  const nearestTo = (x: number): number => {
    let [low, high] = [0, line.length - 1];
    while (high - low > 1) {
      const half = (low + high) >> 1;
      if (line[half].x <= x) low = half;
      else high = half;
    }
    return x - line[low].x <= line[high].x - x ? low : high;
  };
  const rowsAt = (at: Float64Array, order: number): SparseMatrix =>
    sparseFromRows(at.length / 2, xs.length, (row, add) => {
      const centre = clamp(nearestTo(at[2 * row]), 1, line.length - 2);
      const stencil = line.slice(centre - 1, centre + 2);
      const offsets = stencil.map(({ x }) => x - at[2 * row]);
      threePointWeights(offsets, c, order).forEach((weight, j) => add(stencil[j].column, weight));
    });
  // On a line the Laplacian is the second derivative.
  const derivatives = new Map(operators.map((name) => [name, rowsAt(sites.points, name === 'x' ? 1 : 2)]));
  return { points, ghostOwners, derivatives, interpolation: (at) => rowsAt(at.points, 0) };
}
