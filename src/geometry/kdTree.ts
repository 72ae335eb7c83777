import { selectRank } from '../math/select';

const LEAF = 16;

/** Nearest neighbours among fixed points of one, two or three dimensions. */
export class KdTree {
  readonly count: number;
  /** The last query's results: indices of points and their squared distances. Overwritten by the next query. */
  found = new Int32Array(0);
  squares = new Float64Array(0);
  private readonly order: Int32Array;
  /** Coordinates in tree order, three to a point. */
  private readonly sorted: Float64Array;
  private readonly axes: Uint8Array;
  private readonly cuts: Float64Array;
  private readonly pending = new Int32Array(3 * 64);
  private readonly pendingGaps = new Float64Array(64);
  private lastSquare = Infinity;

  constructor(points: Float64Array, dimension = 2) {
    this.count = points.length / dimension;
    this.order = new Int32Array(this.count);
    for (let i = 0; i < this.count; i++) this.order[i] = i;
    const branches = 2 ** Math.ceil(Math.log2(Math.max(2, this.count / LEAF)) + 1);
    this.axes = new Uint8Array(branches);
    this.cuts = new Float64Array(branches);
    this.split(points, dimension, new Float64Array(this.count), 1, 0, this.count);
    this.sorted = new Float64Array(3 * this.count);
    for (let i = 0; i < this.count; i++) {
      for (let axis = 0; axis < dimension; axis++)
        this.sorted[3 * i + axis] = points[dimension * this.order[i] + axis];
    }
  }

  private split(
    points: Float64Array,
    dimension: number,
    keys: Float64Array,
    branch: number,
    from: number,
    to: number,
  ): void {
    if (to - from <= LEAF) return;
    const { order } = this;
    let widest = -1;
    // A few dozen points are enough to tell which side is longest.
    const stride = 1 + ((to - from) >> 5);
    for (let axis = 0; axis < dimension; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i += stride) {
        low = Math.min(low, points[dimension * order[i] + axis]);
        high = Math.max(high, points[dimension * order[i] + axis]);
      }
      if (high - low > widest) {
        widest = high - low;
        this.axes[branch] = axis;
      }
    }
    for (let i = from, axis = this.axes[branch]; i < to; i++) keys[i] = points[dimension * order[i] + axis];
    const middle = (from + to) >> 1;
    selectRank(keys, order, from, to, middle);
    this.cuts[branch] = keys[middle];
    this.split(points, dimension, keys, 2 * branch, from, middle);
    this.split(points, dimension, keys, 2 * branch + 1, middle, to);
  }

  /** Collects points within sqrt(limit), tightening the limit whenever the buffer fills; returns how many. */
  private collect(k: number, x: number, y: number, z: number, limit: number): number {
    const { found, squares, sorted, order, axes, cuts, pending, pendingGaps } = this;
    let count = 0;
    let depth = 1;
    pending[0] = 1;
    pending[1] = pendingGaps[0] = 0;
    pending[2] = this.count;
    while (depth-- > 0) {
      if (pendingGaps[depth] > limit) continue;
      let branch = pending[3 * depth];
      let from = pending[3 * depth + 1];
      let to = pending[3 * depth + 2];
      while (to - from > LEAF) {
        const axis = axes[branch];
        const gap = (axis === 0 ? x : axis === 1 ? y : z) - cuts[branch];
        const middle = (from + to) >> 1;
        const isLow = gap < 0;
        if (gap * gap <= limit) {
          pendingGaps[depth] = gap * gap;
          pending[3 * depth] = isLow ? 2 * branch + 1 : 2 * branch;
          pending[3 * depth + 1] = isLow ? middle : from;
          pending[3 * depth++ + 2] = isLow ? to : middle;
        }
        branch = isLow ? 2 * branch : 2 * branch + 1;
        if (isLow) to = middle;
        else from = middle;
      }
      for (let i = from; i < to; i++) {
        const dx = sorted[3 * i] - x;
        const dy = sorted[3 * i + 1] - y;
        const dz = sorted[3 * i + 2] - z;
        const square = dx * dx + dy * dy + dz * dz;
        // Always store and conditionally advance: a branch here would be mispredicted half the time.
        squares[count] = square;
        found[count] = order[i];
        count += +(square <= limit);
      }
      if (count >= 2 * k) {
        selectRank(squares, found, 0, count, k - 1);
        limit = squares[k - 1];
        count = k;
      }
    }
    return count;
  }

  /** Finds the k nearest points (or all, if fewer) in no order but with the farthest last; returns how many. */
  nearest(wanted: number, x: number, y = 0, z = 0): number {
    const k = Math.min(wanted, this.count);
    if (k === 0) return 0;
    if (this.found.length <= 2 * k + LEAF) {
      this.found = new Int32Array(2 * k + LEAF + 1);
      this.squares = new Float64Array(this.found.length);
    }
    // Successive queries are mostly alike, so the last one's reach is a good first limit.
    let count = this.collect(k, x, y, z, 1.35 * this.lastSquare);
    if (count < k) count = this.collect(k, x, y, z, Infinity);
    selectRank(this.squares, this.found, 0, count, k - 1);
    this.lastSquare = this.squares[k - 1];
    return k;
  }

  /** As `nearest`, in order of distance. */
  nearestInOrder(wanted: number, x: number, y = 0, z = 0): number {
    const count = this.nearest(wanted, x, y, z);
    const { found, squares } = this;
    for (let i = 1; i < count; i++) {
      const square = squares[i];
      const index = found[i];
      let j = i;
      for (; j > 0 && squares[j - 1] > square; j--) {
        squares[j] = squares[j - 1];
        found[j] = found[j - 1];
      }
      squares[j] = square;
      found[j] = index;
    }
    return count;
  }

  distance(x: number, y = 0, z = 0): number {
    return this.nearest(1, x, y, z) ? Math.sqrt(this.squares[0]) : Infinity;
  }
}
