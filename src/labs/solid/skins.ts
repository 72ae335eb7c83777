import { point3At } from '../../geometry/space';
import { extent, tabulate } from '../../math/vector';
import type { Skin } from '../frame';
import { bySide, type Body } from './body';

/** Odd, so that no grid point lies at the centre, where a body's formula may have no value. */
const CELLS = 39;

/** The part of a mesh where `levels`, taken as linear on each triangle, is at most zero. */
export function clip({ points, triangles, fields }: Skin, levels: Float64Array): Skin {
  const blends: [from: number, to: number, share: number][] = [];
  const numbers = new Map<number, number>();
  const vertex = (inside: number, outside = inside): number => {
    const key = inside * levels.length + outside;
    const share = inside === outside ? 0 : levels[inside] / (levels[inside] - levels[outside]);
    const number = numbers.get(key) ?? blends.push([inside, outside, share]) - 1;
    numbers.set(key, number);
    return number;
  };
  const kept: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const loop: number[] = [];
    for (let corner = 0; corner < 3; corner++) {
      const [a, b] = [triangles[first + corner], triangles[first + ((corner + 1) % 3)]];
      const [hasA, hasB] = [levels[a] <= 0, levels[b] <= 0];
      if (hasA) loop.push(vertex(a));
      if (hasA !== hasB) loop.push(hasA ? vertex(a, b) : vertex(b, a));
    }
    for (let i = 2; i < loop.length; i++) kept.push(loop[0], loop[i - 1], loop[i]);
  }
  const blended = (values: Float64Array, stride: number): Float64Array =>
    tabulate(stride * blends.length, (i) => {
      const [from, to, share] = blends[Math.floor(i / stride)];
      return (1 - share) * values[stride * from + (i % stride)] + share * values[stride * to + (i % stride)];
    });
  return {
    points: blended(points, 3),
    triangles: Uint32Array.from(kept),
    fields: Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, blended(values, 1)])),
  };
}

/** The body's section where one coordinate is `at`, facing up that axis. */
export function section({ bounds: { low, high }, level }: Body, across: number, at: number): Skin {
  const side = CELLS + 1;
  const points = new Float64Array(3 * side * side);
  const triangles: number[] = [];
  for (let node = 0; node < side * side; node++) {
    const [i, j] = [node % side, Math.floor(node / side)];
    const along = (axis: number): number => (axis === (across + 1) % 3 ? i : j) / CELLS;
    const place = bySide((axis) =>
      axis === across ? at : (1 - along(axis)) * low[axis] + along(axis) * high[axis],
    );
    points.set(place, 3 * node);
    if (i < CELLS && j < CELLS)
      triangles.push(node, node + 1, node + side + 1, node, node + side + 1, node + side);
  }
  // The grid's rim lies on a box's faces, which round-off must not put outside.
  const slack = 1e-12 * (high[across] - low[across]);
  const levels = tabulate(side * side, (node) => level(point3At(points, node)) - slack);
  return clip({ points, triangles: Uint32Array.from(triangles), fields: {} }, levels);
}

/** The corners of an octahedron are a step up and a step down each axis in turn. */
const OCTAHEDRON = [0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5];

/** A small octahedron at each point. */
export function beads(centres: Float64Array): Skin {
  const [low, high] = extent(centres, 0, 3);
  const size = (high - low) / 140;
  const count = centres.length / 3;
  return {
    points: tabulate(18 * count, (i) => {
      const [corner, axis] = [Math.floor(i / 3) % 6, i % 3];
      const step = corner >> 1 === axis ? (corner % 2 ? -size : size) : 0;
      return centres[3 * Math.floor(i / 18) + axis] + step;
    }),
    triangles: Uint32Array.from(
      { length: 24 * count },
      (_, i) => 6 * Math.floor(i / 24) + OCTAHEDRON[i % 24],
    ),
    fields: {},
  };
}
