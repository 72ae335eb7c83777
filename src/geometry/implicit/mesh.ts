import { compile } from '../../formula/compile';
import { along } from '../../formula/differentiate';
import { extent, sum } from '../../math/vector';
import { inner, minus, moved, norm, twiceArea, type Box, type Point3 } from '../space';
import { marchTetrahedra, refuseSurface, type RoughMesh } from './marching';
import { remesh } from './remesh';
import { SPACE, type ImplicitSurface } from './surface';

/** An evenly spread point cloud on a surface, with triangles that join it. */
export interface SurfaceMesh {
  /** Interleaved x, y and z. */
  points: Float64Array;
  /** Outward and of unit length, interleaved likewise. */
  normals: Float64Array;
  /** Anticlockwise from outside. */
  triangles: Uint32Array;
  /** Each point's share of the area: a third of its triangles'. */
  areas: Float64Array;
  /** sqrt(area / points). */
  spacing: number;
  /** The least box round the points. */
  bounds: Box;
}

/** Cells along the box in the first search, and along the surface's own bounds at least and at most. */
const CELLS = { search: 40, least: 28, most: 200 };
/** Marching tetrahedra give about 4.5 vertices to a cell's face of area, and thinning needs about three for one. */
const FACES_A_POINT = 0.7;
const SUSPECTS = 12;

function pointAreas({ points, triangles }: RoughMesh): Float64Array {
  const areas = new Float64Array(points.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const area = twiceArea(points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]]) / 2;
    for (let corner = i; corner < i + 3; corner++) areas[triangles[corner]] += area / 3;
  }
  return areas;
}

function boundsOf(points: Point3[], margin = 0): Box {
  const spans = SPACE.map((_, axis) => extent(points.map((point) => point[axis])));
  return {
    low: spans.map(([low]) => low - margin) as Point3,
    high: spans.map(([, high]) => high + margin) as Point3,
  };
}

const longestSide = ({ low, high }: Box): number => Math.max(...minus(high, low));

/** Descends |grad F|^2 from the points where it is least, and refuses a surface on which it reaches zero. */
function refuseSingular(surface: ImplicitSurface, points: Point3[], pitch: number): void {
  const hessian = SPACE.map((a) => SPACE.map((b) => compile(along(surface.formula, a + b), SPACE)));
  const slopes = points.map((point) => norm(surface.gradient(point)));
  const order = [...slopes.keys()].sort((a, b) => slopes[a] - slopes[b]);
  const usual = slopes[order[order.length >> 1]];
  for (const suspect of order.slice(0, SUSPECTS)) {
    let point = points[suspect];
    for (let step = 0; step < 200 && norm(minus(point, points[suspect])) < 3 * pitch; step++) {
      const slope = surface.gradient(point);
      if (norm(slope) < 1e-5 * usual && Math.abs(surface.value(point)) < 1e-7 * usual * pitch)
        refuseSurface(surface, 'The surface is singular: it has no normal', point);
      const rows = hessian.map((row) => row.map((entry) => entry(point)) as Point3);
      const times = (vector: Point3): Point3 => rows.map((row) => inner(row, vector)) as Point3;
      const descent = times(slope);
      point = moved(point, -((norm(descent) / norm(times(descent))) ** 2), descent);
    }
  }
}

/** About `count` points. Refuses a formula that gives no surface in its box, an open one or a singular one. */
export function surfaceMesh(surface: ImplicitSurface, count: number): SurfaceMesh {
  const { box } = surface;
  let pitch = longestSide(box) / CELLS.search;
  let rough = marchTetrahedra(surface, box, pitch);
  const size = longestSide(boundsOf(rough.points));
  const wanted = Math.min(size / CELLS.least, Math.sqrt(sum(pointAreas(rough)) / (FACES_A_POINT * count)));
  if (wanted < pitch) {
    const near = boundsOf(rough.points, 2 * pitch);
    pitch = Math.max(wanted, longestSide(near) / CELLS.most);
    const low = near.low.map((end, axis) => Math.max(end, box.low[axis])) as Point3;
    const high = near.high.map((end, axis) => Math.min(end, box.high[axis])) as Point3;
    rough = marchTetrahedra(surface, { low, high }, pitch);
  }
  refuseSingular(surface, rough.points, pitch);
  const mesh = remesh(rough, surface, count);
  const normals = mesh.points.map((point) => {
    const slope = norm(surface.gradient(point));
    if (!(Math.abs(surface.value(point)) < 1e-6 * size * slope))
      refuseSurface(surface, 'The surface’s formula does not pass smoothly through zero', point);
    return surface.normal(point);
  });
  const areas = pointAreas(mesh);
  return {
    points: Float64Array.from(mesh.points.flat()),
    normals: Float64Array.from(normals.flat()),
    triangles: Uint32Array.from(mesh.triangles),
    areas,
    spacing: Math.sqrt(sum(areas) / areas.length),
    bounds: boundsOf(mesh.points),
  };
}
