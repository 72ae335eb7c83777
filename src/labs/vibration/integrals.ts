import type { Domain } from '../../geometry/domain';
import { gaussRule } from '../../methods/sources/ringScheme';
import { patchFinder, sampler, type Discretisation, type Patch } from './cells';
import type { QuadMesh } from './mesh';
import type { ShapeValues } from './shapeFunctions';

/** For nodes i and j, the integrals of φi φj, φi,x φj,x, φi,y φj,y, φi,x φj,y and φi,y φj,x, with lengths in spacings. */
export type Integrals = Map<number, number[]>[];

const TERMS = 5;
const KEPT_TABLES = 64;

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

function cellTable(patch: Patch, discretisation: Discretisation): Float64Array {
  const rule = gaussRule(discretisation.gauss);
  const sample = sampler(patch, discretisation);
  const table = new Float64Array(TERMS * patch.near.length ** 2);
  for (const s of rule) {
    for (const t of rule) {
      const shapes = sample(s.at, t.at);
      accumulate(table, patch.near.length, shapes, s.weight * t.weight * Math.abs(shapes.jacobian));
    }
  }
  return table;
}

export function integrate(domain: Domain, mesh: QuadMesh, discretisation: Discretisation): Integrals {
  const patchOf = patchFinder(domain, mesh, discretisation);
  const integrals: Integrals = mesh.points.map(() => new Map<number, number[]>());
  // On a regular grid most cells have the same surroundings, and so the same table.
  const tables = new Map<string, Float64Array>();
  for (const cell of mesh.cells) {
    const patch = patchOf(cell);
    const key = patch.local.map(([x, y]) => `${Math.round(1e9 * x)} ${Math.round(1e9 * y)}`).join();
    const table = tables.get(key) ?? cellTable(patch, discretisation);
    if (tables.size > KEPT_TABLES) tables.clear();
    tables.set(key, table);
    scatter(table, patch.near, integrals);
  }
  return integrals;
}
