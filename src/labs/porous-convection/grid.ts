import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { tabulate } from '../../math/vector';

/** Four dense matrices are factored, and each iteration costs the square of the count. */
const MAX_NODES = 1750;

/** Nodes in the box [0, width] × [0, 1], those on the walls first. */
export interface Grid {
  width: number;
  /** The mean spacing in y. */
  spacing: number;
  count: number;
  boundaryCount: number;
  points: Float64Array;
  /** For each node, -1 on the left wall, 1 on the right, and otherwise 0. */
  sideX: Float64Array;
  /** Likewise for the bottom and the top. */
  sideY: Float64Array;
  centre: number;
  triangles: Uint32Array;
}

/** Even numbers, because the iteration can diverge unless the pressure is pinned at the very centre. */
function gridIntervals(aspect: number, grid: number): [x: number, y: number] {
  const along = (ratio: number): number => 2 * Math.round((grid * Math.max(1, ratio)) / 2);
  return [along(1 / aspect), along(aspect)];
}

function gridCount(aspect: number, grid: number): number {
  const [nx, ny] = gridIntervals(aspect, grid);
  return (nx + 1) * (ny + 1);
}

/** The most intervals, an even number, that give no more than so many nodes. */
export function finestGrid(aspect: number, nodes: number): number {
  let grid = 2;
  while (gridCount(aspect, grid + 2) <= nodes) grid += 2;
  return grid;
}

export function boxGrid(aspect: number, grid: number, clustering: number): Grid {
  const count = gridCount(aspect, grid);
  if (count > MAX_NODES) {
    const finest = finestGrid(aspect, MAX_NODES);
    throw new UserError(
      `The grid would have ${formatCount(count)} nodes, past the limit of ${formatCount(MAX_NODES)} for dense matrices.`,
      { path: 'params.grid', cures: [{ label: `Use ${finest} intervals`, set: { 'params.grid': finest } }] },
    );
  }
  const [nx, ny] = gridIntervals(aspect, grid);
  const width = 1 / aspect;
  const stretched = (s: number): number =>
    clustering > 1e-6 ? (1 + Math.tanh(clustering * (2 * s - 1)) / Math.tanh(clustering)) / 2 : s;
  const side = (i: number, last: number): number => Number(i === last) - Number(i === 0);
  const isOnWall = ([i, j]: number[]): boolean => side(i, nx) !== 0 || side(j, ny) !== 0;
  const places = Array.from({ length: count }, (_, k) => [k % (nx + 1), Math.floor(k / (nx + 1))]);
  const ordered = [...places.filter(isOnWall), ...places.filter((place) => !isOnWall(place))];
  const numbers = new Uint32Array(count);
  ordered.forEach(([i, j], node) => (numbers[j * (nx + 1) + i] = node));
  const at = (i: number, j: number): number => numbers[j * (nx + 1) + i];
  return {
    width,
    spacing: 1 / ny,
    count,
    boundaryCount: 2 * (nx + ny),
    points: Float64Array.from(ordered.flatMap(([i, j]) => [width * stretched(i / nx), stretched(j / ny)])),
    sideX: tabulate(count, (node) => side(ordered[node][0], nx)),
    sideY: tabulate(count, (node) => side(ordered[node][1], ny)),
    centre: at(nx / 2, ny / 2),
    triangles: Uint32Array.from(
      places
        .filter(([i, j]) => i < nx && j < ny)
        .flatMap(([i, j]) => [
          at(i, j),
          at(i + 1, j),
          at(i + 1, j + 1),
          at(i, j),
          at(i + 1, j + 1),
          at(i, j + 1),
        ]),
    ),
  };
}
