import type { Domain } from '../../geometry/domain';
import { segmentDistance } from '../../geometry/segments';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { centreOf, type QuadMesh } from './mesh';
import type { MethodId } from './settings';
import { bilinear, radialShapes, type ShapeValues } from './shapeFunctions';

export interface Discretisation {
  method: MethodId;
  /** Half the width of the box, in spacings. */
  support: number;
  gauss: number;
}

/** A cell with every node that a method may use in it. */
export interface Patch {
  centre: Point;
  /** The cell's corners, and then its neighbours. */
  near: number[];
  /** Their places, in spacings from the centre. */
  local: Point[];
}

/** The shape functions at a point of a patch, whose `nodes` and `point` are in the patch's own terms. */
export interface Sample extends ShapeValues {
  point: Point;
  jacobian: number;
}

const MAX_NEIGHBOURS = 300;
/** On a regular grid, nodes lie exactly on the edge of the box, and must count. */
const INCLUSIVE = 1 + 1e-9;

const boxDistance = (a: Point, b: Point): number => Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]));

/** A cell's neighbours are the nodes in a box that no slit or hole hides from its centre. */
export function patchFinder(
  domain: Domain,
  { points, spacing }: QuadMesh,
  { method, support }: Discretisation,
): (cell: number[]) => Patch {
  const anchors: Point[] = [];
  const isSeen = (centre: Point, node: number): boolean =>
    domain.isConvex ||
    !domain.parts(...centre, ...(anchors[node] ??= domain.locate(points[node]) ?? points[node]));
  return (cell) => {
    const centre = centreOf(cell.map((node) => points[node]));
    const radius = Math.max(...cell.map((node) => boxDistance(points[node], centre)));
    const reach = INCLUSIVE * support * spacing + (method === 'rpim' ? radius : 0);
    const near = [...cell];
    if (method !== 'elements') {
      points.forEach((point, node) => {
        if (boxDistance(point, centre) <= reach && !cell.includes(node) && isSeen(centre, node))
          near.push(node);
      });
    }
    if (near.length > MAX_NEIGHBOURS) {
      throw new UserError(
        `Fine detail crowds over ${MAX_NEIGHBOURS} nodes round one cell; use a smaller spacing.`,
        {
          path: 'params.spacing',
          point: centre,
        },
      );
    }
    const local = near.map((node): Point => [
      (points[node][0] - centre[0]) / spacing,
      (points[node][1] - centre[1]) / spacing,
    ]);
    return { centre, near, local };
  };
}

/** A patch's shape functions at (s, t) of [-1, 1]². */
export function sampler(
  { local }: Patch,
  { method, support }: Discretisation,
): (s: number, t: number) => Sample {
  const all = [...local.keys()];
  const radial = radialShapes(local);
  return (s, t) => {
    const linear = bilinear(local, s, t);
    if (method === 'elements') return { ...linear, nodes: all };
    // The two meshless methods differ only here: RPIM's box follows the point.
    const nodes =
      method === 'rpim'
        ? all.filter((i) => i < 4 || boxDistance(local[i], linear.point) <= INCLUSIVE * support)
        : all;
    return { ...linear, ...radial(nodes, linear.point) };
  };
}

/** The cell that holds a point, or else the nearest. Cells are convex. */
export function cellAt({ points, cells }: QuadMesh, [x, y]: Point): number[] {
  let [nearest, least] = [cells[0], Infinity];
  for (const cell of cells) {
    const sides = cell.map((node, k) => ({ a: points[node], b: points[cell[(k + 1) % 4]] }));
    const isLeft = sides.map(({ a, b }) => (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]));
    if (isLeft.every((side) => side === isLeft[0])) return cell;
    const distance = Math.min(...sides.map((side) => segmentDistance(side, [x, y])));
    if (distance < least) [nearest, least] = [cell, distance];
  }
  return nearest;
}
