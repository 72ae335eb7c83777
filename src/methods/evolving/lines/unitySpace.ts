import { abscissas, type Sites } from '../../../geometry/nodes/sites';
import type { Interval } from '../../../geometry/region';
import { intervalOf } from '../../../geometry/spline';
import { sparseFromRows, type SparseMatrix } from '../../../math/sparse/matrix';
import { clamp } from '../../../math/vector';
import { KERNELS } from '../../../stencils/kernels';
import { operatorOrder, type Operator } from '../../../stencils/operators';
import { radialDerivative } from '../../../stencils/radialDerivative';
import type { ValuesOf } from '../../settings';
import type { PATCH_SETTINGS } from './patchSettings';
import type { Space } from './space';

/** A function's value and its first two derivatives at one point. */
type Jet = number[];

function product([a, a1, a2]: Jet, [b, b1, b2]: Jet): Jet {
  return [a * b, a1 * b + a * b1, a2 * b + 2 * a1 * b1 + a * b2];
}

function reciprocal([a, a1, a2]: Jet): Jet {
  return [1 / a, -a1 / a ** 2, (2 * a1 * a1 - a * a2) / a ** 3];
}

/** The polynomial that is 1 at one of the knots and 0 at the others. */
function lagrange(knots: number[], own: number, x: number): Jet {
  return knots.reduce<Jet>(
    (jet, knot, k) =>
      k === own ? jet : product(jet, [(x - knot) / (knots[own] - knot), 1 / (knots[own] - knot), 0]),
    [1, 0, 0],
  );
}

/**
 * A partition of unity on an interval, for derivatives up to order 2. Wendland's C6 function blends the
 * interpolants of overlapping patches. Each is a polynomial, which in one dimension is the flat
 * limit of Gaussians (Driscoll and Fornberg, Comput. Math. Appl., 2002).
 */
export function unitySpace(
  { size, isPeriodic }: Interval,
  { points, count }: Sites,
  operators: Operator[],
  { patchWidth, overlap }: ValuesOf<typeof PATCH_SETTINGS>,
): Space {
  const xs = abscissas(points);
  const gaps = count - Number(!isPeriodic);
  const patchCount = Math.max(1, Math.round((overlap * gaps) / patchWidth));
  const pitch = gaps / patchCount;
  const half = (overlap * pitch) / 2;
  const wrapped = (index: number): number => ((index % count) + count) % count;
  const nodeAt = (index: number): number => xs[wrapped(index)] + size * Math.floor(index / count);
  // Patches are laid out by node number, so that they narrow where the nodes crowd.
  const placeAt = (index: number): number => {
    const below = isPeriodic ? Math.floor(index) : clamp(Math.floor(index), 0, gaps - 1);
    return nodeAt(below) + (index - below) * (nodeAt(below + 1) - nodeAt(below));
  };
  const bump = ['', 'x', 'xx'].map((operator) => radialDerivative(KERNELS['wendland-c6'], operator, 1));

  function patchAt(patch: number, x: number): { nodes: number[]; weight: Jet } {
    const middle = (patch + 0.5) * pitch;
    const centre = placeAt(middle);
    const radius = Math.max(centre - placeAt(middle - half), placeAt(middle + half) - centre);
    const nodes: number[] = [];
    for (let node = Math.ceil(middle - half - 1e-9); node <= middle + half + 1e-9; node++)
      if (isPeriodic || (node >= 0 && node < count)) nodes.push(node);
    return { nodes, weight: bump.map((part, order) => part((x - centre) / radius, 0, 0) / radius ** order) };
  }

  function rowAt(x: number, order: number): Map<number, number> {
    const nearest = Math.floor((intervalOf(xs, x) + 0.5) / pitch);
    const patches = Array.from({ length: 2 * overlap + 1 }, (_, k) => nearest - overlap + k)
      .filter((patch) => isPeriodic || (patch >= 0 && patch < patchCount))
      .map((patch) => patchAt(patch, x))
      .filter(({ weight }) => weight[0] > 0);
    const share = reciprocal([0, 1, 2].map((k) => patches.reduce((sum, { weight }) => sum + weight[k], 0)));
    const row = new Map<number, number>();
    for (const { nodes, weight } of patches) {
      const knots = nodes.map(nodeAt);
      nodes.map(wrapped).forEach((column, j) => {
        const entry = product(product(weight, share), lagrange(knots, j, x))[order];
        row.set(column, (row.get(column) ?? 0) + entry);
      });
    }
    return row;
  }

  const matrix = (at: Float64Array, order: number): SparseMatrix =>
    sparseFromRows(at.length / 2, count, (row, add) =>
      rowAt(at[2 * row], order).forEach((value, column) => add(column, value)),
    );
  return {
    points,
    ghostOwners: [],
    derivatives: new Map(operators.map((operator) => [operator, matrix(points, operatorOrder(operator))])),
    interpolation: (at) => matrix(at.points, 0),
    metrics: { patches: patchCount },
  };
}
