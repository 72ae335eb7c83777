import { KdTree } from '../../geometry/kdTree';
import { minus, point3At, type Point3 } from '../../geometry/space';
import { UserError } from '../../math/errors';
import { radicalInverse, seededRandom } from '../../math/random';
import { bySide, centreOf, type Body, type Hull } from './body';

/** The hull's points come first. */
export interface SolidNodes {
  /** Interleaved x, y and z. */
  points: Float64Array;
  count: number;
  hull: Hull;
  boundaryCount: number;
  /** Finds the nearest boundary node. */
  hullTree: KdTree;
  spacing: number;
}

/** In spacings: how near an interior node may come to a boundary node, and how far it strays from its lattice. */
const CLEARANCE = 0.7;
const JITTER = 0.1;
const LEAST_INSIDE = 10;
const SAMPLES = 1000;

/** Solves count = volume / h^3 + 0.4 area / h^2: boundary nodes displace a layer 0.6 h deep. */
function spacingFor({ area, volume }: Body, count: number): number {
  let spacing = Math.cbrt(volume / count);
  for (let step = 0; step < 20; step++) spacing = Math.cbrt((volume + 0.4 * area * spacing) / count);
  return spacing;
}

/** An even hull, filled by a shaken body-centred cubic lattice with one node to each cube of the spacing. */
export function solidNodes(body: Body, count: number, seed: number): SolidNodes {
  const spacing = spacingFor(body, count);
  const refuse = (): never => {
    throw new UserError('The body is too thin for so few nodes: hardly any fit inside it.', {
      path: 'params.nodes',
    });
  };
  if (body.area / spacing ** 2 > 1.1 * count) refuse();
  const hull = body.hull(spacing);
  const hullTree = new KdTree(hull.points, 3);
  const random = seededRandom(seed);
  const centre = centreOf(body.bounds);
  const pitch = (Math.cbrt(2) * spacing) / 2;
  const [ni, nj, nk] = minus(body.bounds.high, centre).map((half) => Math.ceil(half / pitch));
  const points = [...hull.points];
  for (let i = -ni; i <= ni; i++) {
    for (let j = -nj + ((i + nj) & 1); j <= nj; j += 2) {
      for (let k = -nk + ((i + nk) & 1); k <= nk; k += 2) {
        const steps = [i, j, k];
        const point = bySide(
          (axis) => centre[axis] + pitch * steps[axis] + JITTER * spacing * (2 * random() - 1),
        );
        if (body.level(point) < 0 && hullTree.distance(...point) > CLEARANCE * spacing) points.push(...point);
      }
    }
  }
  if (points.length - hull.points.length < 3 * LEAST_INSIDE) refuse();
  return {
    points: Float64Array.from(points),
    count: points.length / 3,
    hull,
    boundaryCount: hullTree.count,
    hullTree,
    spacing,
  };
}

/** Halton points inside the body, which do not depend on the nodes. */
export function samplePoints({ bounds: { low, high }, level }: Body): Float64Array {
  const points: number[] = [];
  for (let i = 1; points.length < 3 * SAMPLES && i < 200 * SAMPLES; i++) {
    const point = bySide((axis) => low[axis] + (high[axis] - low[axis]) * radicalInverse(i, [2, 3, 5][axis]));
    if (level(point) < 0) points.push(...point);
  }
  return Float64Array.from(points);
}

/** Points of the boundary between its nodes: one for every second triangle. */
export function betweenNodes(body: Body, { points, triangles }: Hull): Float64Array {
  const between: Point3[] = [];
  for (let i = 0; i < triangles.length; i += 6) {
    const [a, b, c] = [0, 1, 2].map((corner) => point3At(points, triangles[i + corner]));
    const point = body.project(bySide((axis) => (a[axis] + b[axis] + c[axis]) / 3));
    if (point) between.push(point);
  }
  return Float64Array.from(between.flat());
}
