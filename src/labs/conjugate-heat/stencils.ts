import { NeighbourSearch } from '../../geometry/neighbours';
import { localSpacings } from '../../geometry/nodes/localSpacing';
import type { Point } from '../../geometry/shapes';
import { boundaryLinks } from '../../geometry/triangulate';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { sparseFromRows, sparseMatrix, type SparsePattern } from '../../math/sparse/matrix';
import { flowOperators, type FlowOperators } from '../../methods/flow/operators';
import { isCorner, meanNormal } from '../../methods/flow/tips';
import { Stages } from '../../solvers/stages';
import { KERNELS } from '../../stencils/kernels';
import { rbfScheme } from '../../stencils/rbfFd';
import type { WeightScheme } from '../../stencils/scheme';
import { computeStencils, stencilWeights } from '../../stencils/stencils';
import type { Body } from './bodies';
import { mendCorners } from './corners';

type Placed = Pick<Body, 'solid' | 'domain' | 'nodes'>;

const DEGREE = 3;
/** The place, in a five-node stencil on a wall, of the first node inward. */
export const INWARD = 3;

/** Multiquadrics of width `shape` spacings, where n nodes within a radius R lie R √(π / n) apart. */
function localMultiquadrics(shape: number, degree: number): WeightScheme {
  return {
    degree,
    solver(operators) {
      const solve = rbfScheme({ kernel: KERNELS.multiquadric, degree, dimension: 2 }).solver(operators);
      return (offsets, n, _, weights) => solve(offsets, n, Math.sqrt(n / Math.PI) / shape, weights);
    },
    lowered: () => localMultiquadrics(shape, degree - 1),
  };
}

function weigh(
  { nodes }: Placed,
  { search, spacings }: Pick<FlowOperators, 'search' | 'spacings'>,
  pattern: SparsePattern,
  scheme: WeightScheme,
): FlowOperators {
  const size = pattern.starts.reduce((most, end, i) => Math.max(most, end - (pattern.starts[i - 1] ?? 0)), 0);
  const operators = ['x', 'y', 'laplace'];
  const mayLower = (node: number): boolean => node < nodes.boundary.length && isCorner(nodes.boundary[node]);
  const stencils = computeStencils({ search, centres: nodes, size, scheme, operators, mayLower }, pattern);
  const [dx, dy, laplace] = operators.map((name) =>
    sparseMatrix(stencils.pattern, stencilWeights(stencils, name)),
  );
  return { dx, dy, laplace, search, spacings };
}

/** Multiquadrics with cubics on the flow's usual stencils, which here never leave the body. */
export function scatteredOperators(body: Placed, shape: number): FlowOperators {
  const { domain, nodes, solid } = body;
  const corners = Uint8Array.from(nodes.boundary, (node) => Number(isCorner(node)));
  try {
    const usual = flowOperators(domain, nodes, { isCorner: corners }, DEGREE, new Stages());
    return mendCorners(nodes, weigh(body, usual, usual.dx, localMultiquadrics(shape, DEGREE)), usual);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(
      `Too few nodes lie across ${solid === undefined ? 'a gap in the fluid' : `the solid "${solid}"`}; widen it, refine toward it, or use more nodes.`,
      { path: 'nodes.count' },
    );
  }
}

/** The paper's stencils: a cross inside; on a wall, two neighbours and two nodes inward; at a corner, two along each wall. */
export function fiveNodeOperators(body: Placed, shape: number): FlowOperators {
  const { domain, nodes } = body;
  const search = new NeighbourSearch(nodes, domain);
  const h = nodes.boundary[0].spacing;
  const links = boundaryLinks(nodes);
  const [next, previous] = [new Map(links), new Map(links.map(([from, to]) => [to, from]))];
  const pattern = sparseFromRows(nodes.count, nodes.count, (node, add) => {
    const point: Point = [nodes.points[2 * node], nodes.points[2 * node + 1]];
    const addAt = (across: number, up: number): void => {
      search.tree.nearest(1, point[0] + across * h, point[1] + up * h);
      if (search.tree.squares[0] < (0.01 * h) ** 2) return add(search.tree.found[0], 0);
      throw new UserError(
        `The five-node schemes need a square grid that fits every edge, but the node at ${formatPoint(...point)} lacks a neighbour.`,
        {
          path: 'params.scheme',
          point,
          cures: [{ label: 'Use multiquadrics with cubics', set: { 'params.scheme': 'scattered' } }],
        },
      );
    };
    add(node, 0);
    const own = nodes.boundary.at(node);
    if (!own) return [-1, 1].forEach((side) => [addAt(side, 0), addAt(0, side)]);
    const beside = [next, previous].map((way) => Number(way.get(node)));
    beside.forEach((other) => add(other, 0));
    if (isCorner(own)) return [next, previous].forEach((way, k) => add(Number(way.get(beside[k])), 0));
    const [nx, ny] = meanNormal(own);
    for (const depth of [1, 2]) addAt(-depth * nx, -depth * ny);
  });
  const scheme = rbfScheme({
    kernel: KERNELS.multiquadric,
    degree: 0,
    dimension: 2,
    epsilon: 1 / (shape * h),
  });
  return weigh(body, { search, spacings: localSpacings(nodes, search) }, pattern, scheme);
}
