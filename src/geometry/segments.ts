import { clamp } from '../math/vector';
import { boundsOf, boundsSize, pointBetween, pointDistance, type Bounds, type Point } from './shapes';

export interface Segment {
  a: Point;
  b: Point;
}

/** How far along the segment, from 0 to 1, its nearest point to p lies. */
export function segmentShare({ a, b }: Segment, p: Point): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return clamp(((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1), 0, 1);
}

export function segmentDistance(segment: Segment, p: Point): number {
  return pointDistance(p, pointBetween(segment.a, segment.b, segmentShare(segment, p)));
}

/** How far along (ax, ay)-(bx, by) it crosses the segment, or -1. A vertex shared by two segments counts once. */
export function segmentCrossing({ a, b }: Segment, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  if (dx * (a[1] - ay) - dy * (a[0] - ax) > 0 === dx * (b[1] - ay) - dy * (b[0] - ax) > 0) return -1;
  const start = (b[0] - a[0]) * (ay - a[1]) - (b[1] - a[1]) * (ax - a[0]);
  const end = (b[0] - a[0]) * (by - a[1]) - (b[1] - a[1]) * (bx - a[0]);
  return start > 0 === end > 0 ? -1 : start / (start - end);
}

/** Segments sorted into square cells, to find those near a place. */
export class SegmentGrid<S extends Segment> {
  readonly bounds: Bounds;
  readonly side: number;
  readonly cellSize: number;
  private readonly cells: (number[] | undefined)[];
  private readonly rows: number[][];
  private readonly visited: Float64Array;
  private visit = 0;

  constructor(readonly segments: readonly S[]) {
    this.bounds = boundsOf(segments.flatMap(({ a, b }) => [a, b]));
    this.side = clamp(Math.ceil(3 * Math.sqrt(segments.length)), 48, 400);
    this.cellSize = boundsSize(this.bounds) / this.side || 1;
    this.cells = new Array<number[] | undefined>(this.side ** 2).fill(undefined);
    this.rows = Array.from({ length: this.side }, () => []);
    this.visited = new Float64Array(segments.length);
    segments.forEach((segment, index) => this.insert(segment, index));
  }

  private column(x: number): number {
    return Math.max(0, Math.min(this.side - 1, Math.floor((x - this.bounds.left) / this.cellSize)));
  }

  private row(y: number): number {
    return Math.max(0, Math.min(this.side - 1, Math.floor((y - this.bounds.bottom) / this.cellSize)));
  }

  private insert({ a, b }: S, index: number): void {
    const margin = 1e-4 * this.cellSize;
    const rise = b[1] - a[1];
    const xAt = (y: number, otherwise: number): number =>
      rise ? a[0] + clamp((y - a[1]) / rise, 0, 1) * (b[0] - a[0]) : otherwise;
    for (
      let row = this.row(Math.min(a[1], b[1]) - margin);
      row <= this.row(Math.max(a[1], b[1]) + margin);
      row++
    ) {
      const floor = this.bounds.bottom + row * this.cellSize;
      const [low, high] = [xAt(floor - margin, a[0]), xAt(floor + this.cellSize + margin, b[0])];
      const last = this.column(Math.max(low, high) + margin);
      for (let column = this.column(Math.min(low, high) - margin); column <= last; column++) {
        (this.cells[row * this.side + column] ??= []).push(index);
      }
      this.rows[row].push(index);
    }
  }

  /** The number of the cell that holds a point, or -1 if a segment passes through that cell. */
  emptyCell(x: number, y: number): number {
    const cell = this.row(y) * this.side + this.column(x);
    return this.cells[cell] ? -1 : cell;
  }

  /** The indices of segments that may touch the box with these opposite corners, each once. */
  near(x0: number, y0: number, x1: number, y1: number): number[] {
    const found: number[] = [];
    const first = this.column(Math.min(x0, x1));
    const last = this.column(Math.max(x0, x1));
    this.visit++;
    for (let row = this.row(Math.min(y0, y1)), top = this.row(Math.max(y0, y1)); row <= top; row++) {
      for (let column = first; column <= last; column++) {
        const cell = this.cells[row * this.side + column];
        if (!cell) continue;
        for (const index of cell) {
          if (this.visited[index] !== this.visit) found.push(index);
          this.visited[index] = this.visit;
        }
      }
    }
    return found;
  }

  /** Calls back for each segment that the ray from (x, y) to the right crosses. */
  castRay(x: number, y: number, crossed: (segment: S) => void): void {
    for (const index of this.rows[this.row(y)]) {
      const { a, b } = this.segments[index];
      if (a[1] > y !== b[1] > y && x - a[0] < ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
        crossed(this.segments[index]);
    }
  }

  /** The nearest segment no farther than `limit`. */
  nearest(p: Point, limit = Infinity): { segment: S; distance: number } | undefined {
    for (
      let reach = Math.min(limit, this.cellSize);
      this.segments.length;
      reach = Math.min(limit, 2 * reach)
    ) {
      let best: { segment: S; distance: number } | undefined;
      for (const index of this.near(p[0] - reach, p[1] - reach, p[0] + reach, p[1] + reach)) {
        const distance = segmentDistance(this.segments[index], p);
        if (distance <= (best?.distance ?? reach)) best = { segment: this.segments[index], distance };
      }
      if (best || !(reach < limit)) return best;
    }
    return undefined;
  }
}
