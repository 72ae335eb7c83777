import { evaluateArrays } from '../../formula/compileArrays';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { clamp, tabulate } from '../../math/vector';
import { cross, inner, minus, moved, type Box, type Point3 } from '../space';
import type { ImplicitSurface } from './surface';

export interface RoughMesh {
  points: Point3[];
  /** Anticlockwise from outside. */
  triangles: number[];
}

/** A cube as six tetrahedra round its diagonal. The bits of a corner are its steps in x, y and z. */
const TETRAHEDRA = [
  [0, 1, 3, 7],
  [0, 1, 5, 7],
  [0, 2, 3, 7],
  [0, 2, 6, 7],
  [0, 4, 5, 7],
  [0, 4, 6, 7],
];

export function refuseSurface({ subject }: ImplicitSurface, message: string, near?: Point3): never {
  const place = near && formatPoint(...(near.map((part) => Number(part.toFixed(3)) + 0) as Point3));
  throw new UserError(`${message}${place ? ` near ${place}` : ''}.`, { path: subject.path });
}

/** Marching tetrahedra on a grid of about this pitch: a closed mesh, though with slivers. */
export function marchTetrahedra(surface: ImplicitSurface, { low, high }: Box, pitch: number): RoughMesh {
  // Even counts keep the grid off the planes of symmetry, where formulas tend to have their special points.
  const counts = low.map((from, axis) => 2 * Math.ceil((high[axis] - from) / pitch / 2 + 0.5));
  const [nx, ny, nz] = counts;
  const layer = nx * ny;
  const along = (axis: number, i: number): number =>
    low[axis] + ((high[axis] - low[axis]) * i) / (counts[axis] - 1);
  const placeOf = (node: number): Point3 => [
    along(0, node % nx),
    along(1, Math.floor(node / nx) % ny),
    along(2, Math.floor(node / layer)),
  ];
  const [x, y] = [0, 1].map((axis) => tabulate(layer, (node) => placeOf(node)[axis]));
  const values = new Float64Array(layer * nz);
  for (let k = 0; k < nz; k++) {
    const z = new Float64Array(layer).fill(along(2, k));
    values.set(evaluateArrays(surface.formula, layer, { x, y, z }), k * layer);
  }
  const broken = values.findIndex((value) => !Number.isFinite(value));
  if (broken >= 0) refuseSurface(surface, 'The surface’s formula has no finite value', placeOf(broken));

  const mesh: RoughMesh = { points: [], triangles: [] };
  const steps = [0, 1, nx, nx + 1, layer, layer + 1, layer + nx, layer + nx + 1];
  const crossings = new Map<number, number>();
  const crossing = (inside: number, outside: number): number => {
    // The step between the two ends names the edge in a small whole number, which a map finds fastest.
    const key = 8 * Math.min(inside, outside) + steps.indexOf(Math.abs(outside - inside));
    let index = crossings.get(key);
    if (index === undefined) {
      const share = clamp(values[inside] / (values[inside] - values[outside]), 0.01, 0.99);
      const from = placeOf(inside);
      index = mesh.points.push(moved(from, share, minus(placeOf(outside), from))) - 1;
      crossings.set(key, index);
    }
    return index;
  };
  const cut = (node: number, corners: number[]): void => {
    const ins: number[] = [];
    const outs: number[] = [];
    for (const corner of corners) (values[node + steps[corner]] < 0 ? ins : outs).push(node + steps[corner]);
    if (!ins.length || !outs.length) return;
    // Back and forth, so that four crossings go round their quadrilateral.
    const loop: number[] = [];
    for (let i = 0; i < ins.length; i++)
      for (let j = 0; j < outs.length; j++) loop.push(crossing(ins[i], outs[i ? outs.length - 1 - j : j]));
    const first = mesh.points[loop[0]];
    const facing = cross(minus(mesh.points[loop[1]], first), minus(mesh.points[loop[2]], first));
    if (inner(facing, minus(placeOf(outs[0]), first)) < 0) loop.reverse();
    for (let i = 2; i < loop.length; i++) mesh.triangles.push(loop[0], loop[i - 1], loop[i]);
  };
  for (let k = 0, node = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, node++) {
        const isLast = i === nx - 1 || j === ny - 1 || k === nz - 1;
        if (values[node] < 0 && (isLast || !i || !j || !k))
          refuseSurface(
            surface,
            'The surface must be closed within its box, but runs out of it',
            placeOf(node),
          );
        if (isLast) continue;
        let inside = 0;
        for (let corner = 0; corner < 8; corner++) inside += +(values[node + steps[corner]] < 0);
        if (inside % 8) for (const corners of TETRAHEDRA) cut(node, corners);
      }
    }
  }
  if (!mesh.points.length)
    refuseSurface(surface, 'There is no surface in the box: its formula does not change sign there');
  return mesh;
}
