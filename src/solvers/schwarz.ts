import { extent } from '../math/vector';
import type { LinearMap } from './iteration';
import { gather, indexRange } from './submatrix';

/** Unknowns that are solved for together. Only those that the patch owns are written back. */
export interface Patch {
  members: Int32Array;
  owns(member: number): boolean;
}

/** Cuts the points' bounds into `count` equal boxes, as near square as may be, and widens each by `overlap`. */
export function boxPatches(points: Float64Array, count: number, overlap: number): Patch[] {
  const ranges = [extent(points, 0, 2), extent(points, 1, 2)];
  const sides = ranges.map(([low, high]) => high - low || 1);
  const oblong = (across: number): number =>
    Math.abs(Math.log((sides[0] * count) / (sides[1] * across ** 2)));
  const across = [...indexRange(1, count + 1)]
    .filter((divisor) => count % divisor === 0)
    .reduce((best, divisor) => (oblong(divisor) < oblong(best) + 1e-9 ? divisor : best));
  const cuts = [across, count / across];
  // In box widths. The nudge gives a point on a cut to one side, whatever the round-off.
  const place = (i: number, axis: number): number =>
    (cuts[axis] * (points[2 * i + axis] - ranges[axis][0])) / sides[axis] + 1e-9;
  const all = indexRange(0, points.length / 2);
  return Array.from({ length: count }, (_, box): Patch => {
    const cell = [box % across, Math.floor(box / across)];
    const isNear = (i: number, axis: number): boolean =>
      Math.abs(place(i, axis) - cell[axis] - 0.5) <= 0.5 + (cuts[axis] * overlap) / sides[axis] + 1e-6;
    const isInside = (i: number, axis: number): boolean =>
      Math.min(cuts[axis] - 1, Math.floor(place(i, axis))) === cell[axis];
    return {
      members: all.filter((i) => isNear(i, 0) && isNear(i, 1)),
      owns: (i) => isInside(i, 0) && isInside(i, 1),
    };
  }).filter(({ members, owns }) => members.some(owns));
}

/** Restricted additive Schwarz: the sum of the patches' solutions. `invert` solves with the submatrix of some unknowns. */
export function additiveSchwarz(patches: Patch[], invert: (members: Int32Array) => LinearMap): LinearMap {
  const solvers = patches.map(({ members, owns }) => ({
    members,
    owned: indexRange(0, members.length).filter((i) => owns(members[i])),
    solve: invert(members),
  }));
  return (residual) => {
    const total = new Float64Array(residual.length);
    for (const { members, owned, solve } of solvers) {
      const local = solve(gather(residual, members));
      for (const i of owned) total[members[i]] += local[i];
    }
    return total;
  };
}
