import type { FreeNode, MirroredCloud } from '../../geometry/fronts/followingNodes';
import { interleave } from '../../geometry/fronts/loop';
import type { Cloud, NeighbourSearch } from '../../geometry/neighbours';
import { sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import { computeStencils, stencilWeights } from '../../stencils/stencils';
import { localFit } from './localFit';

/** The Laplacian on the free nodes, with u = 0 on the envelopes and no flux through the walls built in. */
export interface Laplacian {
  matrix: SparseMatrix;
  /** 1 for a row whose stencil holds a marker, and so changes with every move. */
  touchesFront: Uint8Array;
  /** A bound on the size of its eigenvalues. */
  stiffness: number;
  /** How many rows had to be computed. */
  computed: number;
}

/** A sound stencil's weights add up, in size, to about three times its centre's. Past this, it may amplify errors. */
const LOPSIDED = 6;

export function nodeCloud(nodes: readonly FreeNode[]): Cloud {
  return {
    dimension: 2,
    points: interleave(nodes.map(({ point }) => point)),
    anchors: interleave(nodes.map(({ anchor }) => anchor)),
  };
}

/** Whether a stencil can be trusted: no wall within it lacks its mirror images, and its centre dominates it. */
function isSound(
  free: readonly FreeNode[],
  owners: Int32Array,
  node: number,
  stencil: Int32Array,
  weights: Float64Array,
): boolean {
  let own = 0;
  let size = 0;
  for (let j = 0; j < stencil.length; j++) {
    const owner = owners[stencil[j]];
    if (owner < 0) continue;
    if (free[owner].isExposed) return false;
    if (owner === node) own += weights[j];
    else size += Math.abs(weights[j]);
  }
  return size < (1 - LOPSIDED) * own;
}

/** Positive weights, w ∝ 1 / r⁴ with Σ w r² = 4. They are crude, but cannot overshoot and need no wall condition. */
function setPositive({ points }: Cloud, node: number, stencil: Int32Array, weights: Float64Array): void {
  const squares = Array.from(
    stencil,
    (other) =>
      (points[2 * other] - points[2 * node]) ** 2 + (points[2 * other + 1] - points[2 * node + 1]) ** 2,
  );
  const moment = squares.reduce((total, square) => total + (square && 1 / square), 0);
  squares.forEach((square, j) => (weights[j] = square && 4 / (moment * square ** 2)));
  weights[stencil.indexOf(node)] = -weights.reduce((total, weight) => total + weight, 0);
}

/** Gershgorin's bound holds for D⁻¹ A D with any positive diagonal D. Rounds of power iteration on |A| tighten it. */
function eigenvalueBound({ rows, starts, columns, values }: SparseMatrix): number {
  let [scales, next] = [new Float64Array(rows).fill(1), new Float64Array(rows)];
  let bound = 0;
  for (let round = 0; round < 3; round++) {
    bound = 0;
    for (let row = 0; row < rows; row++) {
      let size = 0;
      for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++)
        size += Math.abs(values[entry]) * scales[columns[entry]];
      next[row] = size;
      if (size > bound * scales[row]) bound = size / scales[row];
    }
    [scales, next] = [next, scales];
  }
  return bound;
}

/** Copies each row of `last` whose nodes all remain, and computes the others. */
export function updatedLaplacian(
  free: readonly FreeNode[],
  cloud: MirroredCloud,
  search: NeighbourSearch,
  degree: number,
  last?: Laplacian,
): Laplacian {
  const count = free.length;
  const old = last?.matrix;
  const renumbered = new Int32Array(old?.rows ?? 0).fill(-1);
  for (let i = 0; i < count; i++) if (free[i].previous >= 0) renumbered[free[i].previous] = i;
  const stands = ({ previous }: FreeNode): boolean => {
    if (!old || previous < 0 || last.touchesFront[previous]) return false;
    for (let entry = old.starts[previous], end = old.starts[previous + 1]; entry < end; entry++)
      if (renumbered[old.columns[entry]] < 0) return false;
    return true;
  };
  const changed = free.filter((node) => !stands(node));
  const stencils = computeStencils(localFit(search, nodeCloud(changed), 'laplace', degree));
  const [fresh, freshWeights] = [stencils.pattern, stencilWeights(stencils, 'laplace')];

  const room = (old?.starts[old.rows] ?? 0) + freshWeights.length;
  const [starts, columns, values] = [new Int32Array(count + 1), new Int32Array(room), new Float64Array(room)];
  const touchesFront = new Uint8Array(count);
  for (let row = 0, next = 0, filled = 0; row < count; row++) {
    if (free[row] === changed[next]) {
      const stencil = fresh.columns.subarray(fresh.starts[next], fresh.starts[next + 1]);
      const weights = freshWeights.subarray(fresh.starts[next], fresh.starts[++next]);
      if (!isSound(free, cloud.owners, row, stencil, weights)) setPositive(cloud, row, stencil, weights);
      for (let j = 0; j < stencil.length; j++) {
        const owner = cloud.owners[stencil[j]];
        if (owner < 0) touchesFront[row] = 1;
        else {
          columns[filled] = owner;
          values[filled++] = weights[j];
        }
      }
    } else if (old) {
      const { previous } = free[row];
      for (let entry = old.starts[previous], end = old.starts[previous + 1]; entry < end; entry++) {
        columns[filled] = renumbered[old.columns[entry]];
        values[filled++] = old.values[entry];
      }
    }
    starts[row + 1] = filled;
  }
  const matrix = sparseMatrix({ rows: count, cols: count, starts, columns }, values);
  return { matrix, touchesFront, stiffness: eigenvalueBound(matrix), computed: changed.length };
}
