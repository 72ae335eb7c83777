import { extent } from '../math/vector';

/** A place in a triangulation. */
export interface Drifter {
  x: number;
  y: number;
  triangle: number;
}

/** A walk of more triangles than this is going round in circles. */
const LONGEST_WALK = 200;

/**
 * Carries points along a velocity that is linear on each triangle. A point is followed from neighbour to neighbour,
 * so it cannot cross the boundary, however thin an obstacle is.
 */
export class DriftMesh {
  /** For each corner, the triangle across the side that faces it; -1 on the boundary. */
  readonly across: Int32Array;
  /** Twice each triangle's area, positive if it runs anticlockwise. */
  readonly areas: Float64Array;
  /** The longer side of the bounds. */
  readonly size: number;
  /** What `sample` found last. */
  readonly found = { u: 0, v: 0, triangle: 0 };

  constructor(
    readonly points: Float64Array,
    readonly triangles: Uint32Array,
  ) {
    this.across = new Int32Array(triangles.length).fill(-1);
    const sides = new Map<number, number>();
    for (let corner = 0; corner < triangles.length; corner++) {
      const [a, b] = this.side(corner);
      const key = Math.min(a, b) * points.length + Math.max(a, b);
      const other = sides.get(key);
      if (other === undefined) sides.set(key, corner);
      else [this.across[corner], this.across[other]] = [Math.floor(other / 3), Math.floor(corner / 3)];
    }
    this.areas = Float64Array.from({ length: triangles.length / 3 }, (_, i) => {
      const [a, b, c] = [2 * triangles[3 * i], 2 * triangles[3 * i + 1], 2 * triangles[3 * i + 2]];
      return (
        (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
        (points[c] - points[a]) * (points[b + 1] - points[a + 1])
      );
    });
    this.size = Math.max(...[0, 1].map((axis) => extent(points, axis, 2)).map(([low, high]) => high - low));
  }

  /** The nodes of the side that faces a corner, in the triangle's own order. */
  side(corner: number): [number, number] {
    const first = corner - (corner % 3);
    return [this.triangles[first + ((corner + 1) % 3)], this.triangles[first + ((corner + 2) % 3)]];
  }

  /** The point of a triangle with these weights on its first two corners; by default its centre. */
  within(triangle: number, first = 1 / 3, second = 1 / 3): Drifter {
    const { points, triangles } = this;
    const mixed = (axis: number): number =>
      first * points[2 * triangles[3 * triangle] + axis] +
      second * points[2 * triangles[3 * triangle + 1] + axis] +
      (1 - first - second) * points[2 * triangles[3 * triangle + 2] + axis];
    return { x: mixed(0), y: mixed(1), triangle };
  }

  /** Walks from a triangle to (x, y) and sets `found`. False if the boundary is in the way. */
  sample(u: Float64Array, v: Float64Array, x: number, y: number, from: number): boolean {
    const { points, triangles, across, areas, found } = this;
    for (let at = from, walked = 0; at >= 0 && walked < LONGEST_WALK; walked++) {
      const a = triangles[3 * at];
      const b = triangles[3 * at + 1];
      const c = triangles[3 * at + 2];
      const cx = points[2 * c] - x;
      const cy = points[2 * c + 1] - y;
      const first = ((points[2 * b] - x) * cy - (points[2 * b + 1] - y) * cx) / areas[at];
      const second = (cx * (points[2 * a + 1] - y) - cy * (points[2 * a] - x)) / areas[at];
      const third = 1 - first - second;
      const least = Math.min(first, second, third);
      if (least >= -1e-12) {
        found.u = first * u[a] + second * u[b] + third * u[c];
        found.v = first * v[a] + second * v[b] + third * v[c];
        found.triangle = at;
        return true;
      }
      at = across[3 * at + (least === first ? 0 : least === second ? 1 : 2)];
    }
    return false;
  }

  /**
   * One step of the midpoint rule, over a time or, with `isLength`, a distance. False, with the point left where it
   * was, if it would leave the domain.
   */
  advance(point: Drifter, u: Float64Array, v: Float64Array, step: number, isLength = false): boolean {
    const { found } = this;
    if (!this.sample(u, v, point.x, point.y, point.triangle)) return false;
    let { x, y } = point;
    for (let share = 0.5; share <= 1; share += 0.5) {
      const time = (share * step) / (isLength ? Math.sqrt(found.u ** 2 + found.v ** 2) : 1);
      x = point.x + time * found.u;
      y = point.y + time * found.v;
      if (!Number.isFinite(time) || !this.sample(u, v, x, y, found.triangle)) return false;
    }
    point.x = x;
    point.y = y;
    point.triangle = found.triangle;
    return true;
  }
}
