import { DriftMesh, type Drifter } from '../../geometry/drift';
import { extent, maxAbs, sum } from '../../math/vector';

/** The gap between lines, as a share of the root of the domain's area. */
const GAP = 1 / 28;
/** Lines are kept apart on a grid with this many cells to a gap. A step is one cell long. */
const CELLS = 4;
const MOST_CELLS_ACROSS = 1000;
const FEWEST_POINTS = 8;
/** Slower than this share of the top speed, the direction is noise. */
const STILL = 1e-5;

const meshes = new WeakMap<Uint32Array, DriftMesh>();

/**
 * Evenly spread streamlines, each as interleaved x and y, after Jobard and Lefer (Visualization in Scientific
 * Computing, 1997): a line starts a gap away from all others, and ends half a gap from one, or where it closes.
 */
export function streamlines(
  points: Float64Array,
  triangles: Uint32Array,
  u: Float64Array,
  v: Float64Array,
): Float64Array[] {
  const known = meshes.get(triangles);
  const mesh = known?.points === points ? known : new DriftMesh(points, triangles);
  meshes.set(triangles, mesh);
  const still = STILL * Math.max(maxAbs(u), maxAbs(v));
  const cell = Math.max(
    (GAP / CELLS) * Math.sqrt(Math.abs(sum(mesh.areas)) / 2),
    mesh.size / MOST_CELLS_ACROSS,
  );
  const [[left, right], [bottom, top]] = [extent(points, 0, 2), extent(points, 1, 2)];
  const [columns, rows] = [right - left, top - bottom].map((side) => Math.ceil(side / cell) + 2 * CELLS + 1);
  const cellAt = (x: number, y: number): number =>
    Math.floor((y - bottom) / cell + CELLS) * columns + Math.floor((x - left) / cell + CELLS);
  /** The squared distance to the nearest line, in cells, where that is within a gap. */
  const clearance = new Uint8Array(columns * rows).fill(255);
  const isMoving = (): boolean => Math.abs(mesh.found.u) + Math.abs(mesh.found.v) > still;

  /** `visits` holds the step at which the line first came to each block of cells, negative upstream. */
  function follow(
    seed: Drifter,
    step: number,
    visits: Map<number, number>,
  ): { path: number[]; isClosed: boolean } {
    const [point, path] = [{ ...seed }, [] as number[]];
    for (let k = 0; mesh.advance(point, u, v, step, true) && isMoving(); k++) {
      const at = cellAt(point.x, point.y);
      if (clearance[at] < (CELLS / 2) ** 2) break;
      if (k > 4 && (point.x - seed.x) ** 2 + (point.y - seed.y) ** 2 < 2 * cell ** 2)
        return { path: [...path, seed.x, seed.y], isClosed: true };
      // A spiral ends where it meets its last turn.
      const block = (Math.floor(at / columns) >> 1) * columns + ((at % columns) >> 1);
      const along = Math.sign(step) * k;
      if (Math.abs(along - (visits.get(block) ?? along)) > 6) break;
      if (k > 3 && !visits.has(block)) visits.set(block, along);
      path.push(point.x, point.y);
    }
    return { path, isClosed: false };
  }

  function claim(line: number[]): void {
    for (let i = 0; i < line.length; i += 2) {
      const centre = cellAt(line[i], line[i + 1]);
      for (let up = 1 - CELLS; up < CELLS; up++)
        for (let along = 1 - CELLS; along < CELLS; along++) {
          const at = centre + up * columns + along;
          clearance[at] = Math.min(clearance[at], up * up + along * along);
        }
    }
  }

  const lines: Float64Array[] = [];
  const count = mesh.areas.length;
  // The seeds are the same in every frame, so that the lines move no more than they must.
  for (let triangle = 0; triangle < count; triangle += Math.ceil(count / 3000)) {
    const seed = mesh.within(triangle);
    if (clearance[cellAt(seed.x, seed.y)] < CELLS ** 2) continue;
    const visits = new Map<number, number>();
    const ahead = follow(seed, cell, visits);
    const behind = ahead.isClosed ? [] : follow(seed, -cell, visits).path;
    const line = [
      ...behind.map((_, i) => behind[(behind.length - 1 - i) ^ 1]),
      seed.x,
      seed.y,
      ...ahead.path,
    ];
    if (line.length < 2 * FEWEST_POINTS) continue;
    claim(line);
    lines.push(Float64Array.from(line));
  }
  return lines;
}
