import type { Domain } from '../../geometry/domain';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { gaussRule } from '../../methods/sources/ringScheme';
import { centreOf, type QuadMesh } from './mesh';
import type { MethodId } from './settings';
import { bilinear, radialShapes, type ShapeValues } from './shapeFunctions';

export interface Discretisation {
  method: MethodId;
  /** Half the width of the box, in spacings. */
  support: number;
  gauss: number;
}

/** For nodes i and j, the integrals of φi φj, φi,x φj,x, φi,y φj,y, φi,x φj,y and φi,y φj,x, with lengths in spacings. */
export type Integrals = Map<number, number[]>[];

const TERMS = 5;
const MAX_NEIGHBOURS = 300;
const KEPT_TABLES = 64;
/** On a regular grid, nodes lie exactly on the edge of the box, and must count. */
const INCLUSIVE = 1 + 1e-9;

const boxDistance = (a: Point, b: Point): number => Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]));

/** Adds one Gauss point to a cell's table of `count` by `count` nodes, on and below its diagonal. */
function accumulate(table: Float64Array, count: number, shapes: ShapeValues, weight: number): void {
  const { nodes, value, dx, dy } = shapes;
  for (let i = 0; i < nodes.length; i++) {
    const own = weight * value[i];
    const ownX = weight * dx[i];
    const ownY = weight * dy[i];
    for (let j = 0; j <= i; j++) {
      const at = TERMS * (nodes[i] * count + nodes[j]);
      table[at] += own * value[j];
      table[at + 1] += ownX * dx[j];
      table[at + 2] += ownY * dy[j];
      table[at + 3] += ownX * dy[j];
      table[at + 4] += ownY * dx[j];
    }
  }
}

function scatter(table: Float64Array, near: number[], integrals: Integrals): void {
  near.forEach((node, i) => {
    for (let j = 0; j <= i; j++) {
      const at = TERMS * (i * near.length + j);
      if (!table[at] && !table[at + 1]) continue;
      let pair = integrals[node].get(near[j]);
      if (!pair) integrals[node].set(near[j], (pair = [0, 0, 0, 0, 0]));
      for (let k = 0; k < TERMS; k++) pair[k] += table[at + k];
      if (j < i) integrals[near[j]].set(node, [pair[0], pair[1], pair[2], pair[4], pair[3]]);
    }
  });
}

/** Finds a cell's corners, and then the other nodes in a box that no slit or hole hides from its centre. */
function neighbourFinder(domain: Domain, { points }: QuadMesh): (cell: number[], reach: number) => number[] {
  const anchors = points.map((point) => domain.locate(point) ?? point);
  return (cell, reach) => {
    const centre = centreOf(cell.map((node) => points[node]));
    const near = [...cell];
    points.forEach((point, node) => {
      if (boxDistance(point, centre) > reach || cell.includes(node)) return;
      if (domain.isConvex || !domain.parts(...centre, ...anchors[node])) near.push(node);
    });
    if (near.length <= MAX_NEIGHBOURS) return near;
    throw new UserError(
      `Fine detail crowds over ${MAX_NEIGHBOURS} nodes round one cell; use a smaller spacing.`,
      {
        path: 'params.spacing',
        point: centre,
      },
    );
  };
}

/** One cell's integrals. `local` holds its corners and then its neighbours, in spacings from its centre. */
function cellTable(local: Point[], { method, support, gauss }: Discretisation): Float64Array {
  const rule = gaussRule(gauss);
  const all = [...local.keys()];
  const radial = radialShapes(local);
  const table = new Float64Array(TERMS * local.length ** 2);
  for (const s of rule) {
    for (const t of rule) {
      const { point, jacobian, ...linear } = bilinear(local, s.at, t.at);
      // The two meshless methods differ only here: RPIM's box follows the Gauss point.
      const nodes =
        method === 'rpim'
          ? all.filter((i) => i < 4 || boxDistance(local[i], point) <= INCLUSIVE * support)
          : all;
      const shapes = method === 'elements' ? { nodes, ...linear } : radial(nodes, point);
      accumulate(table, local.length, shapes, s.weight * t.weight * Math.abs(jacobian));
    }
  }
  return table;
}

export function integrate(domain: Domain, mesh: QuadMesh, discretisation: Discretisation): Integrals {
  const { points, cells, spacing } = mesh;
  const { method, support } = discretisation;
  const neighbours = neighbourFinder(domain, mesh);
  const integrals: Integrals = points.map(() => new Map<number, number[]>());
  // On a regular grid most cells have the same surroundings, and so the same table.
  const tables = new Map<string, Float64Array>();
  for (const cell of cells) {
    const centre = centreOf(cell.map((node) => points[node]));
    const radius = Math.max(...cell.map((node) => boxDistance(points[node], centre)));
    const reach = INCLUSIVE * support * spacing + (method === 'rpim' ? radius : 0);
    const near = method === 'elements' ? cell : neighbours(cell, reach);
    const local = near.map((node): Point => [
      (points[node][0] - centre[0]) / spacing,
      (points[node][1] - centre[1]) / spacing,
    ]);
    const key = local.map(([x, y]) => `${Math.round(1e9 * x)} ${Math.round(1e9 * y)}`).join();
    const table = tables.get(key) ?? cellTable(local, discretisation);
    if (tables.size > KEPT_TABLES) tables.clear();
    tables.set(key, table);
    scatter(table, near, integrals);
  }
  return integrals;
}
