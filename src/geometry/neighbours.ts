import type { Domain } from './domain';
import { KdTree } from './kdTree';

/** Points that stencils draw on. */
export interface Cloud {
  dimension: number;
  /** Interleaved coordinates. */
  points: Float64Array;
  /** Where each point counts as lying when walls are tested: inside the material, even for ghosts. */
  anchors?: Float64Array;
}

/** The search gives up on hidden points after looking this many times as far down the list. */
const PATIENCE = 32;

/** Finds the nearest points of a cloud that no slit or gap of the domain parts from a centre. */
export class NeighbourSearch {
  readonly tree: KdTree;

  constructor(
    readonly cloud: Cloud,
    private readonly domain?: Domain,
  ) {
    this.tree = new KdTree(cloud.points, cloud.dimension);
  }

  /** Leaves up to k neighbours of centre number `index` in `tree.found`, the farthest last; returns how many. */
  find(k: number, centres: Cloud, index: number): number {
    const { tree, domain } = this;
    const { dimension, points, anchors = points } = centres;
    const x = points[dimension * index];
    const y = dimension > 1 ? points[dimension * index + 1] : 0;
    const count = tree.nearest(k, x, y, dimension > 2 ? points[3 * index + 2] : 0);
    if (!domain || domain.isConvex || count === 0) return count;

    const others = this.cloud.anchors ?? this.cloud.points;
    for (let asked = count; ; asked = tree.nearestInOrder(2 * asked, x, y)) {
      // The margin covers ghosts, whose anchors lie a spacing away from them.
      const reach =
        1.5 * Math.sqrt(tree.squares[asked - 1]) +
        Math.abs(anchors[2 * index] - x) +
        Math.abs(anchors[2 * index + 1] - y);
      const near = domain.walls.near(x - reach, y - reach, x + reach, y + reach);
      if (near.length < 2 && asked === count) return count;
      let kept = 0;
      for (let i = 0; i < asked && kept < k; i++) {
        const other = tree.found[i];
        if (
          domain.parts(
            anchors[2 * index],
            anchors[2 * index + 1],
            others[2 * other],
            others[2 * other + 1],
            near,
          )
        )
          continue;
        tree.squares[kept] = tree.squares[i];
        tree.found[kept++] = other;
      }
      if (kept === count || asked >= PATIENCE * k || (asked === tree.count && asked > count)) return kept;
      if (asked === tree.count) return this.keepFarthestLast(kept);
    }
  }

  private keepFarthestLast(count: number): number {
    const { found, squares } = this.tree;
    for (let i = 0, last = count - 1; i < last; i++) {
      if (squares[i] <= squares[last]) continue;
      [squares[i], squares[last]] = [squares[last], squares[i]];
      [found[i], found[last]] = [found[last], found[i]];
    }
    return count;
  }
}
