import { UserError } from '../math/errors';
import { shapeChords, type Chord } from './chords';
import { combine } from './combine';
import { SegmentGrid, segmentCrossing, segmentShare } from './segments';
import {
  boundsOf,
  boundsSize,
  boundsTolerance,
  pointBetween,
  pointDistance,
  rightNormal,
  type Bounds,
  type Point,
  type Shape,
} from './shapes';

/** A chord of the boundary, with the material on its left. */
export interface Wall extends Chord {
  loop: number;
  /** An index into the domain's `edges`. */
  edgeIndex: number;
  length: number;
  /** Leaves the material. */
  normal: Point;
}

/** An edge as boundary conditions name it. */
export interface EdgeName {
  on: string;
  edge: number;
}

/** An unbroken stretch of one edge, as interleaved x and y. */
export interface EdgeLine extends EdgeName {
  points: Float64Array;
}

/** Walls whose normals have a smaller dot product than this face each other, as the lips of a slit do. */
const FACING = -0.2;

export class Domain {
  readonly edges: EdgeName[] = [];
  readonly loops: Wall[][];
  readonly walls: SegmentGrid<Wall>;
  readonly bounds: Bounds;
  /** The longer side of the bounds. */
  readonly size: number;
  readonly tolerance: number;
  readonly area: number = 0;
  readonly perimeter: number = 0;
  readonly isConvex: boolean;
  /** For cells without walls: 0 not yet known, 1 inside, 2 outside. */
  private readonly cellStates: Uint8Array;

  constructor(shapes: readonly Shape[], constants: Record<string, number> = {}) {
    const chords = shapes.flatMap((shape, index) => shapeChords(shape, index, constants));
    if (!chords.length) throw new UserError('The domain is empty: draw a shape.', { path: 'domain' });
    this.tolerance = boundsTolerance(boundsOf(chords.map(({ a }) => a)));
    const edgeIndices = new Map<object, number>();
    this.loops = combine(shapes, chords, this.tolerance).map((loop, index) =>
      loop.map(({ a, b, shape, edge, curve, from, to }) => {
        const edgeIndex = edgeIndices.get(curve) ?? this.edges.push({ on: shapes[shape].name, edge }) - 1;
        edgeIndices.set(curve, edgeIndex);
        const normal = rightNormal([b[0] - a[0], b[1] - a[1]]);
        return {
          a,
          b,
          shape,
          edge,
          curve,
          from,
          to,
          loop: index,
          edgeIndex,
          length: pointDistance(a, b),
          normal,
        };
      }),
    );
    if (!this.loops.length) {
      throw new UserError(
        'The shapes leave no area: all of it is subtracted or falls outside an intersection.',
        { path: 'domain' },
      );
    }
    this.walls = new SegmentGrid(this.loops.flat());
    this.bounds = this.walls.bounds;
    this.size = boundsSize(this.bounds);
    this.cellStates = new Uint8Array(this.walls.side ** 2);
    for (const { a, b, length } of this.walls.segments) {
      this.area += ((a[0] + b[0]) / 2 - this.bounds.left) * (b[1] - a[1]);
      this.perimeter += length;
    }
    const [outer] = this.loops;
    const turnsLeft = ({ normal }: Wall, i: number): boolean => {
      const next = outer[(i + 1) % outer.length].normal;
      return normal[0] * next[1] - normal[1] * next[0] > -1e-9;
    };
    this.isConvex = this.loops.length === 1 && outer.every(turnsLeft);
  }

  /** Judged against the chords, which stray from a curve by about 1e-5 of its size. */
  contains(x: number, y: number): boolean {
    const { left, bottom, right, top } = this.bounds;
    if (!(x >= left && x <= right && y >= bottom && y <= top)) return false;
    const cell = this.walls.emptyCell(x, y);
    if (cell >= 0 && this.cellStates[cell]) return this.cellStates[cell] === 1;
    const inside = this.rayIsOdd(x, y);
    if (cell >= 0) this.cellStates[cell] = inside ? 1 : 2;
    return inside;
  }

  private rayIsOdd(x: number, y: number): boolean {
    let crossings = 0;
    this.walls.castRay(x, y, () => crossings++);
    return crossings % 2 === 1;
  }

  /** A point of the material that stands for a point on this wall when asking what it can see. */
  anchor(wall: Wall, share: number): Point {
    const margin = Math.min(0.5, Math.max(1e-6, (200 * this.tolerance) / wall.length));
    const [x, y] = pointBetween(wall.a, wall.b, Math.min(1 - margin, Math.max(margin, share)));
    return [x - 4 * this.tolerance * wall.normal[0], y - 4 * this.tolerance * wall.normal[1]];
  }

  /** The point itself if it is inside, its anchor if it is on the boundary, and undefined if it is outside. */
  locate(point: Point): Point | undefined {
    const inside = this.contains(...point);
    const wall = this.walls.nearest(point, inside ? 2 * this.tolerance : 1e-3 * this.size)?.segment;
    if (!wall) return inside ? point : undefined;
    const share = segmentShare(wall, point);
    const bulge = pointDistance(wall.curve.at((wall.from + wall.to) / 2), pointBetween(wall.a, wall.b, 0.5));
    const offset = pointDistance(point, pointBetween(wall.a, wall.b, share));
    return offset <= 2 * bulge + 1e-7 * this.size ? this.anchor(wall, share) : undefined;
  }

  /**
   * Whether a slit or gap parts two points of the material: the line between them leaves through one wall and returns
   * through a facing one, or one of another loop. Clipping a corner or a gentle bend does not count.
   */
  parts(ax: number, ay: number, bx: number, by: number, near = this.walls.near(ax, ay, bx, by)): boolean {
    const crossed: Wall[] = [];
    for (const index of near) {
      const wall = this.walls.segments[index];
      if (segmentCrossing(wall, ax, ay, bx, by) < 0) continue;
      for (const { loop, normal } of crossed) {
        if (loop !== wall.loop || normal[0] * wall.normal[0] + normal[1] * wall.normal[1] < FACING)
          return true;
      }
      crossed.push(wall);
    }
    return false;
  }
}

/** Whether a boundary entry such as `{ on: "plate", edge: 3 }` covers an edge. */
export function coversEdge(entry: { on: string; edge?: number }, { on, edge }: EdgeName): boolean {
  return entry.on === on && (entry.edge === undefined || entry.edge === edge);
}

export function domainOutline({ loops, edges }: Domain): EdgeLine[] {
  const lines: { edgeIndex: number; points: number[] }[] = [];
  for (const loop of loops) {
    loop.forEach(({ a, b, edgeIndex }, i) => {
      if (edgeIndex !== loop[i - 1]?.edgeIndex) lines.push({ edgeIndex, points: [...a] });
      lines[lines.length - 1].points.push(...b);
    });
  }
  return lines.map(({ edgeIndex, points }) => ({ ...edges[edgeIndex], points: Float64Array.from(points) }));
}
