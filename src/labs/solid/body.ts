import { marchTetrahedra } from '../../geometry/implicit/marching';
import { surfaceMesh, type SurfaceMesh } from '../../geometry/implicit/mesh';
import { readSurface, type ImplicitSurface } from '../../geometry/implicit/surface';
import {
  cross,
  cube,
  inner,
  minus,
  moved,
  norm,
  point3At,
  unit,
  type Box,
  type Point3,
} from '../../geometry/space';
import { clamp, extent } from '../../math/vector';
import type { Params } from './settings';

export type Hull = Pick<SurfaceMesh, 'points' | 'triangles'>;

export interface Body {
  /** It lies within these. */
  bounds: Box;
  area: number;
  volume: number;
  /** Negative inside, and close to the distance from the boundary when near it. */
  level(point: Point3): number;
  /** Outward, at a point of the boundary. On an edge it is the mean of the faces' normals. */
  normal(point: Point3): Point3;
  /** The point of the boundary by one that lies on the hull, or just outside it. */
  project(point: Point3): Point3 | undefined;
  /** Points of the boundary, about this far apart. */
  hull(spacing: number): Hull;
}

const AXES = [0, 1, 2];
/** Cells across the search box when a body is first measured. */
const CELLS = 32;
const LEAST_HULL = 60;

export const bySide = (value: (axis: number) => number): Point3 => [value(0), value(1), value(2)];

export const centreOf = ({ low, high }: Box): Point3 => moved(low, 0.5, minus(high, low));

function boxHull(half: Point3, spacing: number): Hull {
  const cells = half.map((side) => Math.max(2, Math.round((2 * side) / spacing)));
  const numbers = new Map<string, number>();
  const points: number[] = [];
  const triangles: number[] = [];
  const vertex = (steps: Point3): number => {
    const key = steps.join();
    const number = numbers.get(key) ?? numbers.size;
    if (number === numbers.size)
      points.push(...bySide((axis) => half[axis] * ((2 * steps[axis]) / cells[axis] - 1)));
    numbers.set(key, number);
    return number;
  };
  for (const across of AXES) {
    const [first, second] = [(across + 1) % 3, (across + 2) % 3];
    for (const end of [0, cells[across]]) {
      const at = (i: number, j: number): number =>
        vertex(bySide((axis) => (axis === across ? end : axis === first ? i : j)));
      for (let i = 0; i < cells[first]; i++) {
        for (let j = 0; j < cells[second]; j++) {
          const loop = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
          const [a, b, c, d] = end ? loop : loop.reverse();
          triangles.push(a, b, c, a, c, d);
        }
      }
    }
  }
  return { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
}

function boxBody(sides: Point3): Body {
  const [a, b, c] = sides;
  const half = bySide((axis) => sides[axis] / 2);
  const beyond = (point: Point3, axis: number): number => Math.abs(point[axis]) - half[axis];
  return {
    bounds: { low: bySide((axis) => -half[axis]), high: half },
    area: 2 * (a * b + b * c + c * a),
    volume: a * b * c,
    level: (point) => Math.max(...bySide((axis) => beyond(point, axis))),
    normal: (point) => unit(bySide((axis) => (beyond(point, axis) > -1e-9 ? Math.sign(point[axis]) : 0))),
    project: (point) => bySide((axis) => clamp(point[axis], -half[axis], half[axis])),
    hull: (spacing) => boxHull(half, spacing),
  };
}

function ballBody(radius: number): Body {
  const area = 4 * Math.PI * radius ** 2;
  const project = (point: Point3): Point3 => moved([0, 0, 0], radius, unit(point));
  return {
    bounds: cube(radius),
    area,
    volume: (area * radius) / 3,
    level: (point) => norm(point) - radius,
    normal: unit,
    project,
    // A cube's faces, divided at equal angles and blown out onto the sphere.
    hull(spacing) {
      const { points, triangles } = boxHull([1, 1, 1], (2 * spacing) / Math.sqrt(area / 6));
      const bent = points.map((part) => Math.tan((Math.PI / 4) * part));
      for (let i = 0; i < bent.length; i += 3) bent.set(project(point3At(bent, i / 3)), i);
      return { points: bent, triangles };
    },
  };
}

function implicitBody(surface: ImplicitSurface): Body {
  const pitch = (surface.box.high[0] - surface.box.low[0]) / CELLS;
  const { points, triangles } = marchTetrahedra(surface, surface.box, pitch);
  let [area, volume] = [0, 0];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = AXES.map((corner) => points[triangles[i + corner]]);
    const twice = cross(minus(b, a), minus(c, a));
    area += norm(twice) / 2;
    volume += inner(a, twice) / 6;
  }
  const spans = AXES.map((axis) => extent(points.map((point) => point[axis])));
  return {
    bounds: {
      low: bySide((axis) => spans[axis][0] - pitch / 4),
      high: bySide((axis) => spans[axis][1] + pitch / 4),
    },
    area,
    volume,
    level(point) {
      const value = surface.value(point);
      const distance = value / norm(surface.gradient(point));
      return Number.isFinite(distance) ? distance : value;
    },
    normal: surface.normal,
    project: surface.project,
    hull: (spacing) => surfaceMesh(surface, Math.max(LEAST_HULL, Math.round(area / spacing ** 2))),
  };
}

export function readBody(params: Params, constants: Record<string, number>): Body {
  const { body, radius, width, depth, height, formula, reach } = params;
  if (body === 'box') return boxBody([width, depth, height]);
  if (body === 'ball') return ballBody(radius);
  const subject = { path: 'params.formula', name: 'the body’s formula' };
  return implicitBody(readSurface(formula, cube(reach), subject, constants));
}
