import type { Domain } from '../domain';
import { KdTree } from '../kdTree';
import { SegmentGrid, segmentShare, type Segment } from '../segments';
import { boundsOf, pointBetween, type Bounds } from '../shapes';
import { NEIGHBOURLY, joined, loopNormals, loopPoints, type Loop } from './loop';

/** Several closed fronts at one moment, with their markers numbered one loop after another. */
export class Fronts {
  readonly points: Float64Array;
  readonly normals: Float64Array;
  readonly tree: KdTree;
  private grid?: SegmentGrid<Segment>;

  constructor(readonly loops: readonly Loop[]) {
    this.points = joined(loops);
    this.normals = joined(loops.map(loopNormals));
    this.tree = new KdTree(this.points);
  }

  /** Whether a front surrounds the point. */
  enclose(x: number, y: number): boolean {
    if (!this.loops.length) return false;
    this.grid ??= new SegmentGrid(
      this.loops.flatMap((loop) =>
        loopPoints(loop).map((a, i, all) => ({ a, b: all[(i + 1) % all.length] })),
      ),
    );
    let crossings = 0;
    this.grid.castRay(x, y, () => crossings++);
    return crossings % 2 === 1;
  }
}

/**
 * Pushes markers back to `clearance` from the walls, from other fronts and from distant parts of their own. Fronts
 * that move by less than a third of it between calls can then neither meet nor leave the domain.
 */
export function keptClear(loops: readonly Loop[], domain: Domain, clearance: number): Loop[] {
  const points = joined(loops);
  const tree = new KdTree(points);
  let first = 0;
  return loops.map((loop) => {
    const count = loop.length / 2;
    const moved = loop.slice();
    for (let i = 0; i < count; i++) {
      let [x, y] = [loop[2 * i], loop[2 * i + 1]];
      for (let k = 0, found = tree.nearestInOrder(6, x, y); k < found; k++) {
        const distance = Math.sqrt(tree.squares[k]);
        if (distance >= clearance) break;
        const other = tree.found[k];
        const apart = Math.abs(other - first - i);
        const isOwn = other >= first && other < first + count;
        if (isOwn && Math.min(apart, count - apart) <= NEIGHBOURLY) continue;
        // Each of the two gives way by half.
        const push = (clearance / distance - 1) / 2;
        [x, y] = [x + push * (x - points[2 * other]), y + push * (y - points[2 * other + 1])];
        break;
      }
      // Twice, for the two walls of a corner.
      for (let pass = 0; pass < 2; pass++) {
        const near = domain.walls.nearest([x, y], clearance);
        if (!near) break;
        const { segment, distance } = near;
        const foot = pointBetween(segment.a, segment.b, segmentShare(segment, [x, y]));
        [x, y] = pointBetween(foot, [x, y], clearance / distance);
      }
      moved[2 * i] = x;
      moved[2 * i + 1] = y;
    }
    first += count;
    return moved;
  });
}

/** The least distance between markers of different loops; infinite for fewer than two. */
export function leastGap(loops: readonly Loop[]): number {
  const outside = ({ left, bottom, right, top }: Bounds, x: number, y: number): number =>
    Math.max(left - x, x - right, bottom - y, y - top);
  let least = Infinity;
  for (let k = 1; k < loops.length; k++) {
    const [tree, bounds] = [new KdTree(loops[k]), boundsOf(loopPoints(loops[k]))];
    for (const other of loops.slice(0, k)) {
      for (let i = 0; i < other.length; i += 2) {
        if (outside(bounds, other[i], other[i + 1]) < least)
          least = Math.min(least, tree.distance(other[i], other[i + 1]));
      }
    }
  }
  return least;
}
