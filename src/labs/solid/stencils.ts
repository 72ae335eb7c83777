import { NeighbourSearch } from '../../geometry/neighbours';
import { moved, point3At } from '../../geometry/space';
import { UserError } from '../../math/errors';
import { sparseFromRows, type SparseMatrix } from '../../math/sparse/matrix';
import { KERNELS } from '../../stencils/kernels';
import type { Operator } from '../../stencils/operators';
import { rbfScheme, usualStencilSize } from '../../stencils/rbfFd';
import { computeStencils, stencilWeights, type Stencils } from '../../stencils/stencils';
import type { Body } from './body';
import type { SolidNodes } from './nodes';
import { linearRows, sitesAt, type Coefficients, type Sites, type SolidProblem } from './problem';

/** A node with a ghost holds the equation, and the ghost's row holds its condition. */
export interface GhostedLayout {
  search: NeighbourSearch;
  /** The node at which each row is written. */
  owners: number[];
  sites: Sites;
}

/** A ghost's usual distance from its node, in spacings. */
const GHOST_OFFSET = 0.8;

/** The boundary nodes whose condition holds a derivative. */
export function derivativeNodes(
  problem: SolidProblem,
  body: Body,
  { hull, boundaryCount }: SolidNodes,
): Int32Array {
  const all = Int32Array.from({ length: boundaryCount }, (_, node) => node);
  const { condition } = problem;
  if (!condition.uses.some(Boolean)) return new Int32Array(0);
  if (!condition.isLinear) return all;
  const { coefficients } = linearRows(
    { ...problem, equation: condition },
    sitesAt(body, hull.points, () => true),
  );
  return all.filter((node) => [...coefficients].some(([operator, values]) => operator && values[node]));
}

export function ghostedLayout(body: Body, nodes: SolidNodes, loose: Int32Array): GhostedLayout {
  const { points, count, boundaryCount, hullTree, spacing } = nodes;
  const ghosts = [...loose].flatMap((node) => {
    const from = point3At(points, node);
    const normal = body.normal(from);
    let offset = GHOST_OFFSET * spacing;
    // In a hollow, a ghost draws back until it is clear of the other side.
    while (offset > spacing / 8 && hullTree.distance(...moved(from, 2 * offset, normal)) < 1.5 * offset)
      offset /= 2;
    return moved(from, offset, normal);
  });
  const owners = [...Array(count).keys(), ...loose];
  const hasGhost = new Set(loose);
  return {
    search: new NeighbourSearch({ dimension: 3, points: Float64Array.from([...points, ...ghosts]) }),
    owners,
    sites: sitesAt(
      body,
      Float64Array.from(owners.flatMap((node) => point3At(points, node))),
      (row) => row >= count || (row < boundaryCount && !hasGhost.has(row)),
    ),
  };
}

export function stencilsAt(
  { search }: GhostedLayout,
  points: Float64Array,
  degree: number,
  operators: Operator[],
  mayLower: (centre: number) => boolean,
): Stencils {
  const scheme = rbfScheme({ kernel: degree > 2 ? KERNELS.phs5 : KERNELS.phs3, degree, dimension: 3 });
  const size = usualStencilSize(degree, 3);
  try {
    return computeStencils({ search, centres: { dimension: 3, points }, size, scheme, operators, mayLower });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(
      `Too few nodes lie across the body for weights of degree ${degree}; use more nodes or a lower degree.`,
      { path: 'params.degree' },
    );
  }
}

export function assemble(
  { owners }: GhostedLayout,
  stencils: Stencils,
  coefficients: Coefficients,
): SparseMatrix {
  const { starts, columns } = stencils.pattern;
  const derivatives = [...coefficients]
    .filter(([operator]) => operator)
    .map(([operator, factors]) => ({ factors, weights: stencilWeights(stencils, operator) }));
  return sparseFromRows(owners.length, owners.length, (row, add) => {
    const node = owners[row];
    const own = coefficients.get('')?.[row] ?? 0;
    const terms = derivatives.filter(({ factors }) => factors[row]);
    if (!terms.length) return add(node, own);
    for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
      let value = columns[entry] === node ? own : 0;
      for (const { factors, weights } of terms) value += factors[row] * weights[entry];
      add(columns[entry], value);
    }
  });
}
