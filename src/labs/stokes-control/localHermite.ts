import { nearestPoint } from '../../geometry/nearestPoint';
import { denseLu } from '../../math/dense/lu';
import { linearSystem } from '../../math/linearSystem';
import { analyse } from '../../math/sparse/analysis';
import { sparseApply, sparseFromRows } from '../../math/sparse/matrix';
import { tabulate } from '../../math/vector';
import { fixedSolver } from '../../math/wide/fixed';
import { wideLu } from '../../math/wide/matrix';
import { fixedGram, functionalCount, gram, VELOCITY, type Functional, type Site } from './gram';
import type { StokesNodes } from './nodes';
import type { Params } from './settings';
import { roundedMatrix, rowScales, siteAt, type NodalSolver } from './sites';

/** For each functional of the target, the weights that give it from those of the stencil. */
function hermiteWeights(params: Params, target: Site, stencil: Site[]): Float64Array[] {
  if (params.digits === 'long')
    return fixedGram(params, [target], stencil).map(fixedSolver(fixedGram(params, stencil, stencil)));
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

type Pair = [number, number];

/** What two values at a node add to the two components of a row: `weights[component][value]`. */
interface Block {
  node: number;
  /** The values are a velocity that is sought, and not data. */
  isUnknown: boolean;
  weights: Pair[];
}

/** The two rows of a node, as: the blocks of unknowns = the blocks of data. */
function blocksAt(params: Params, nodes: StokesNodes, equation: Functional[], centre: number): Block[] {
  const { points, wallCount } = nodes;
  const isWall = centre < wallCount;
  const own = (isUnknown: boolean, sign: number): Block => ({
    node: centre,
    isUnknown,
    weights: [
      [sign, 0],
      [0, sign],
    ],
  });
  if (isWall && params.wall === 'no-slip') return [own(true, 1), own(false, 1)];
  const both = [...VELOCITY, ...equation];
  const near = nearestNodes(points, centre, params.stencil);
  const stencil = near.map((node) => siteAt(params, nodes, node, node === centre ? VELOCITY : both));
  const [x, y] = points.subarray(2 * centre);
  const rows = hermiteWeights(params, { x, y, functionals: isWall ? VELOCITY : equation }, stencil);
  const blocks = near
    .flatMap((node, k) => [
      { node, isUnknown: node >= wallCount },
      ...(stencil[k].functionals === both ? [{ node, isUnknown: false }] : []),
    ])
    .map((block, k): Block => {
      const sign = block.isUnknown ? 1 : -1;
      return { ...block, weights: rows.map((row) => [sign * row[2 * k], sign * row[2 * k + 1]]) };
    });
  return [isWall ? own(true, -1) : own(false, 1), ...blocks];
}

/** A turn takes the nodes into themselves, so only one node of each orbit needs its stencil solved. */
function allBlocks(params: Params, nodes: StokesNodes, equation: Functional[]): Block[][] {
  const { points, wallCount, symmetry } = nodes;
  const [cos, sin] = [Math.cos(symmetry.angle), Math.sin(symmetry.angle)];
  const turned = ([x, y]: Pair): Pair => [cos * x - sin * y, sin * x + cos * y];
  const next = Array.from(nodes.areas, (_, node) => {
    const [x, y] = turned([points[2 * node] - symmetry.middle, points[2 * node + 1] - symmetry.middle]);
    return nearestPoint(points, [x + symmetry.middle, y + symmetry.middle]);
  });
  const turnedBlock = ({ node, isUnknown, weights }: Block): Block => {
    // W becomes R W R^T, except that the data of a slip wall are scalars, which do not turn.
    const isScalar = !isUnknown && node < wallCount && params.wall === 'slip';
    const [first, second] = isScalar ? weights : weights.map(turned);
    const columns = [0, 1].map((k) => turned([first[k], second[k]]));
    return { node: next[node], isUnknown, weights: [0, 1].map((c) => [columns[0][c], columns[1][c]]) };
  };
  const all: Block[][] = [];
  for (const start of next.keys()) {
    if (all[start]) continue;
    all[start] = blocksAt(params, nodes, equation, start);
    for (let node = start; !all[next[node]]; node = next[node]) all[next[node]] = all[node].map(turnedBlock);
  }
  return all;
}

/**
 * Local Hermite interpolation. The equation at an inner node, or the velocity at a slip wall, is a weighted sum of the
 * velocities at inner neighbours, which are unknown, and of the equation and the wall's conditions, which are known.
 */
export function localSolver(params: Params, nodes: StokesNodes, equation: Functional[]): NodalSolver {
  const { points } = nodes;
  const blocks = allBlocks(params, nodes, equation);
  const [left, right] = [true, false].map((side) =>
    sparseFromRows(points.length, points.length, (row, add) => {
      for (const { node, isUnknown, weights } of blocks[row >> 1])
        if (isUnknown === side) weights[row % 2].forEach((weight, k) => add(2 * node + k, weight));
    }),
  );
  const places = tabulate(2 * points.length, (i) => points[2 * (i >> 2) + (i % 2)]);
  const system = linearSystem(left, analyse(left, { dimension: 2, points: places }));
  return (data) => system.solve(sparseApply(right, data)).x;
}
