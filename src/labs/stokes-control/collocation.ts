import { NeighbourSearch } from '../../geometry/neighbours';
import { denseLu } from '../../math/dense/lu';
import { denseApply, type DenseMatrix } from '../../math/dense/matrix';
import { linearSystem } from '../../math/linearSystem';
import { analyse } from '../../math/sparse/analysis';
import { sparseApply, sparseFromRows } from '../../math/sparse/matrix';
import { maxAbs, tabulate } from '../../math/vector';
import { wideApply, wideLu, type WideArray } from '../../math/wide/matrix';
import { samplingMatrix } from '../flow/sampling';
import { functionalCount, gram, momentum, slip, VELOCITY, type Functional, type Site } from './gram';
import type { StokesNodes } from './nodes';
import type { Params } from './settings';
import { sampled, type StokesSpace } from './space';

/** Takes the momentum equation's right side at inner nodes and the wall's data at the others; gives the velocity. */
type NodalSolver = (data: Float64Array) => Float64Array;

const roundedMatrix = ({ high }: WideArray, cols: number): DenseMatrix => ({
  kind: 'dense',
  rows: high.length / cols,
  cols,
  data: high,
});

function rowScales({ high }: WideArray, size: number): Float64Array {
  return tabulate(size, (i) => 1 / maxAbs(high.subarray(i * size, (i + 1) * size)));
}

/** The wall's conditions at a node on the wall, and `inner` at any other. Only the unit disc has a slip wall. */
function siteAt(
  { wall }: Params,
  { points, wallCount }: StokesNodes,
  node: number,
  inner: Functional[],
): Site {
  const [x, y] = points.subarray(2 * node);
  return { x, y, functionals: node >= wallCount ? inner : wall === 'slip' ? slip(x, y) : VELOCITY };
}

/** The trial functions are the steady operator and the wall's conditions, applied to the kernel. */
function globalSolvers(params: Params, nodes: StokesNodes): (equation: Functional[]) => NodalSolver {
  const sites = (inner: Functional[]): Site[] =>
    Array.from(nodes.areas, (_, node) => siteAt(params, nodes, node, inner));
  const size = nodes.points.length;
  const trial = sites(momentum(0, 1, params.viscosity));
  const velocities = gram(
    params,
    trial.map((site) => ({ ...site, functionals: VELOCITY })),
    trial,
  );
  return (equation) => {
    const matrix = gram(params, sites(equation), trial);
    const scales = rowScales(matrix, size);
    if (params.digits === 'double-double') {
      const factors = wideLu(matrix, scales);
      return (data) => wideApply(velocities, size, factors.solve(data)).high;
    }
    const factors = denseLu(roundedMatrix(matrix, size), scales);
    return (data) =>
      denseApply(roundedMatrix(velocities, size), factors.solve(data.map((b, i) => b * scales[i])));
  };
}

/** For each functional of the target, the weights that give it from those of the stencil. */
function hermiteWeights(params: Params, target: Site, stencil: Site[]): Float64Array[] {
  const size = functionalCount(stencil);
  const matrix = gram(params, stencil, stencil);
  const scales = rowScales(matrix, size);
  const { high, low } = gram(params, [target], stencil);
  const rows = (part: Float64Array): Float64Array[] => [part.subarray(0, size), part.subarray(size)];
  if (params.digits === 'double') {
    const factors = denseLu(roundedMatrix(matrix, size), scales);
    return rows(high).map((row) => factors.solve(row.map((b, i) => b * scales[i])));
  }
  const factors = wideLu(matrix, scales);
  return rows(high).map((row, c) => factors.solve(row, rows(low)[c]).high);
}

/** Nodes as near as the last are taken too. Otherwise round-off would choose among them, and break the symmetry. */
function nearestNodes(points: Float64Array, centre: number, count: number): number[] {
  const [x, y] = points.subarray(2 * centre);
  const squares = tabulate(points.length / 2, (i) => (points[2 * i] - x) ** 2 + (points[2 * i + 1] - y) ** 2);
  const reach = (1 + 1e-9) * squares.slice().sort()[Math.min(count, squares.length) - 1];
  return [...squares.keys()].filter((node) => squares[node] <= reach);
}

type Entries = [column: number, weight: number][];

/**
 * Local Hermite interpolation. The equation at an inner node, or the velocity at a slip wall, is a weighted sum of the
 * velocities at inner neighbours, which are unknown, and of the equation and the wall's conditions, which are known.
 */
function localSolver(params: Params, nodes: StokesNodes, equation: Functional[]): NodalSolver {
  const { points, wallCount } = nodes;
  const both = [...VELOCITY, ...equation];
  const rows = Array.from(nodes.areas).flatMap((_, centre): Record<'unknown' | 'known', Entries>[] => {
    const isWall = centre < wallCount;
    const own = [2 * centre, 2 * centre + 1];
    if (isWall && params.wall === 'no-slip')
      return own.map((row) => ({ unknown: [[row, 1]], known: [[row, 1]] }));
    const near = nearestNodes(points, centre, params.stencil);
    const stencil = near.map((node) => siteAt(params, nodes, node, node === centre ? VELOCITY : both));
    const target = { x: points[own[0]], y: points[own[1]], functionals: isWall ? VELOCITY : equation };
    return hermiteWeights(params, target, stencil).map((weights, c) => {
      const unknown: Entries = isWall ? [[own[c], -1]] : [];
      const known: Entries = isWall ? [] : [[own[c], 1]];
      let at = 0;
      near.forEach((node, k) =>
        stencil[k].functionals.forEach((_, f) => {
          if (node >= wallCount && f < 2) unknown.push([2 * node + f, weights[at++]]);
          else known.push([2 * node + (f % 2), -weights[at++]]);
        }),
      );
      return { unknown, known };
    });
  });
  const [left, right] = (['unknown', 'known'] as const).map((side) =>
    sparseFromRows(rows.length, rows.length, (row, add) => rows[row][side].forEach((entry) => add(...entry))),
  );
  const places = tabulate(2 * rows.length, (i) => points[2 * (i >> 2) + (i % 2)]);
  const system = linearSystem(left, analyse(left, { dimension: 2, points: places }));
  return (data) => system.solve(sparseApply(right, data)).x;
}

/** A state is u and v at each node. */
export function collocationSpace(params: Params, nodes: StokesNodes): StokesSpace {
  const { points, wallCount, areas } = nodes;
  const solverOf =
    params.scheme === 'global'
      ? globalSolvers(params, nodes)
      : (equation: Functional[]): NodalSolver => localSolver(params, nodes, equation);
  const search = new NeighbourSearch({ dimension: 2, points });
  const wallPoints = points.subarray(0, 2 * wallCount);
  return {
    mass: points.map((_, i) => areas[i >> 1]),
    project: (field) => sampled(field, points),
    weighting(weights) {
      const factors = sampled(weights, points);
      return (state) => state.map((value, i) => value * factors[i]);
    },
    solver(inertia, step) {
      const solve = solverOf(momentum(inertia, step, params.viscosity));
      return (right, wall) => {
        const data = right.slice().fill(0, 0, wallPoints.length);
        if (wall) data.set(sampled(wall, wallPoints));
        return solve(data);
      };
    },
    sampler(at) {
      if (at === points) return (state) => state;
      const single = samplingMatrix({ search }, { dimension: 2, points: at });
      const { starts, columns, values } = single;
      const paired = sparseFromRows(at.length, points.length, (row, add) => {
        for (let k = starts[row >> 1]; k < starts[(row >> 1) + 1]; k++)
          add(2 * columns[k] + (row % 2), values[k]);
      });
      return (state) => sparseApply(paired, state);
    },
  };
}
