import type { SurfaceMesh } from '../../geometry/implicit/mesh';
import type { ImplicitSurface } from '../../geometry/implicit/surface';
import { KdTree } from '../../geometry/kdTree';
import { minus, moved, norm, point3At, type Point3 } from '../../geometry/space';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { seededRandom } from '../../math/random';
import { sum } from '../../math/vector';
import { MAX_POINTS, MIN_POINTS, type Params } from './settings';

/** Points with their normals: all that the method knows of the surface. */
export interface SurfaceCloud extends Pick<SurfaceMesh, 'points' | 'normals' | 'spacing'> {
  count: number;
  tree: KdTree;
}

/** Grid points are taken from within this many pitches of the surface. */
const BAND = 1.5;

function gridPoints(surface: ImplicitSurface, { areas, bounds }: SurfaceMesh, pitch: number): Point3[] {
  const expected = (2 * BAND * sum(areas)) / pitch ** 2;
  if (expected > MAX_POINTS || expected < MIN_POINTS) {
    throw new UserError(
      `This grid gives about ${formatCount(expected)} points, but must give ${MIN_POINTS} to ${formatCount(MAX_POINTS)}.`,
      { path: 'params.pitch' },
    );
  }
  const [xs, ys, zs] = bounds.low.map((low, axis) => {
    const first = Math.floor(low / pitch) - 3;
    const length = Math.ceil(bounds.high[axis] / pitch) + 3 - first;
    return Array.from({ length }, (_, i) => (first + i + 0.5) * pitch);
  });
  const points: Point3[] = [];
  for (const x of xs) {
    for (const y of ys) {
      for (const z of zs) {
        const node: Point3 = [x, y, z];
        // |F| / |grad F| is the distance to first order, which rules most of the grid out.
        if (Math.abs(surface.value(node)) > 2 * BAND * pitch * norm(surface.gradient(node))) continue;
        const landed = surface.project(node);
        if (landed && norm(minus(landed, node)) <= BAND * pitch) points.push(landed);
      }
    }
  }
  return points;
}

/** The mesh's triangles are of about one size, so each is as likely as the next. */
function randomPoints(surface: ImplicitSurface, { points, triangles, areas }: SurfaceMesh): Point3[] {
  const random = seededRandom(1);
  return Array.from(areas, () => {
    const first = 3 * Math.floor((random() * triangles.length) / 3);
    const [a, b, c] = [0, 1, 2].map((corner) => point3At(points, triangles[first + corner]));
    const onSide = moved(b, random(), minus(c, b));
    return surface.project(moved(a, Math.sqrt(random()), minus(onSide, a))) ?? a;
  });
}

export function surfaceCloud(
  surface: ImplicitSurface,
  mesh: SurfaceMesh,
  { cloud, pitch }: Params,
): SurfaceCloud {
  const own =
    cloud === 'grid'
      ? gridPoints(surface, mesh, pitch)
      : cloud === 'random'
        ? randomPoints(surface, mesh)
        : undefined;
  const points = own ? Float64Array.from(own.flat()) : mesh.points;
  const normals = own ? Float64Array.from(own.flatMap(surface.normal)) : mesh.normals;
  const count = points.length / 3;
  return { points, normals, count, spacing: Math.sqrt(sum(mesh.areas) / count), tree: new KdTree(points, 3) };
}
