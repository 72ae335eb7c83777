import { contourLoops } from '../../geometry/fronts/contours';
import { clamp, extent, maxAbs, tabulate } from '../../math/vector';
import type { Series } from '../../methods/display';
import type { Growth } from '../../solvers/time/stability';

/** A part of the complex plane, symmetric about the real axis. */
export interface View {
  left: number;
  right: number;
  top: number;
}

const CELLS = 120;
/** Cells beyond the view, in which the loops close out of sight. */
const RIM = 3;
/** Width over height, as suits the card. */
const ASPECT = 1.6;
const PADDING = 1.2;

/** Loops round the z with growth at most 1, anticlockwise, and clockwise round holes. */
function stableLoops(growth: Growth, { left, right, top }: View): Float64Array[] {
  const spacing = (right - left) / CELLS;
  const half = Math.ceil(top / spacing) + RIM;
  const [columns, rows] = [CELLS + 2 * RIM + 1, 2 * half + 1];
  const lattice = { left: left - RIM * spacing, bottom: -half * spacing, spacing, columns, rows };
  const slack = tabulate(columns * rows, (k) => {
    const [i, j] = [k % columns, Math.floor(k / columns)];
    if (i % (columns - 1) === 0 || j % (rows - 1) === 0) return -1;
    const factor = growth(lattice.left + i * spacing, lattice.bottom + j * spacing);
    return Number.isNaN(factor) ? -1 : clamp(1 - factor, -1, 1);
  });
  return contourLoops(lattice, slack, -1e-12);
}

/** The least view of the card's shape that holds all this, with a margin. */
export function viewRound(left: number, right: number, top: number): View {
  const [middle, half] = [(left + right) / 2, PADDING * Math.max((right - left) / 2, ASPECT * top)];
  return { left: middle - half, right: middle + half, top: half / ASPECT };
}

/** A view of the whole edge of the region, or of the origin's surroundings if the edge has no end. */
export function regionView(growth: Growth): View {
  for (const reach of [8, 32]) {
    const points = stableLoops(growth, { left: -reach, right: reach, top: reach }).flatMap((loop) =>
      Array.from({ length: loop.length / 2 }, (_, i) => loop.subarray(2 * i, 2 * i + 2)),
    );
    const edge = points.filter((point) => maxAbs(point) <= reach);
    if (!edge.length || edge.some((point) => maxAbs(point) > 0.9 * reach)) continue;
    const [left, right] = extent([0, ...edge.map(([x]) => x)]);
    const holdsFarLeft = growth(-reach, 0) <= 1;
    return viewRound(holdsFarLeft ? Math.min(left, -right) : left, right, maxAbs(edge.map(([, y]) => y)));
  }
  return viewRound(-4, 4, 0);
}

/** The region's shade and its edge. */
export function regionSeries(growth: Growth, view: View): Series[] {
  const loops = stableLoops(growth, view);
  const joined = (between: (axis: number) => number): Pick<Series, 'x' | 'y'> => {
    const [x, y] = [0, 1].map((axis) =>
      loops.flatMap((loop) => [...loop.filter((_, i) => i % 2 === axis), loop[axis], between(axis)]),
    );
    return { x, y };
  };
  return [
    // One path that returns to its start after each loop leaves the holes unshaded.
    { label: 'stable region', ...joined((axis) => loops[0][axis]), style: 'area', colour: 2 },
    { label: '', ...joined(() => NaN), colour: 2 },
  ];
}
