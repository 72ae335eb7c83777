import { compileArrays, coordinatesOf } from '../../formula/compileArrays';
import { along } from '../../formula/differentiate';
import type { Domain } from '../../geometry/domain';
import type { NodeSet, Side } from '../../geometry/nodes/nodeSet';
import { pointDistance, type Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { maxAbs, tabulate } from '../../math/vector';
import { finiteValues } from '../collocation/rows';
import type { EdgeKind } from './marks';
import type { FlowProblem } from './problem';

export interface Velocity {
  u: Float64Array;
  v: Float64Array;
}

/** The largest of either component. */
export function topSpeed({ u, v }: Velocity): number {
  return maxAbs([u, v].map(maxAbs));
}

/** The edges' marks at the boundary nodes. Each array has an entry for each of those, which come first among the nodes. */
export interface FlowBoundary {
  count: number;
  kinds: EdgeKind[];
  /** Where two edges meet, and the normal has no one direction. */
  isCorner: Uint8Array;
  nx: Float64Array;
  ny: Float64Array;
  /** The length of boundary that each node stands for, times its normal: the weights of ∮ f n ds. */
  areaX: Float64Array;
  areaY: Float64Array;
  /** What is prescribed at time t, and its derivative by t; zero at outlets. */
  velocity(t: number): Velocity;
  acceleration(t: number): Velocity;
}

/** A corner stands still if either edge does, so that no fluid leaks through a wall; an outlet yields to all. */
const PRECEDENCE: EdgeKind[] = ['wall', 'moving', 'inlet', 'outlet'];

/** How far along its edge a point lies, from 0 to 1, counting only the parts of the edge that bound the domain. */
function shareAlong(domain: Domain, edgeIndex: number, point: Point): number {
  let [before, nearest, share] = [0, Infinity, 0];
  for (const { a, b, length, edgeIndex: own } of domain.loops.flat()) {
    if (own !== edgeIndex) continue;
    const detour = pointDistance(a, point) + pointDistance(point, b) - length;
    if (detour < nearest) [nearest, share] = [detour, before + pointDistance(a, point)];
    before += length;
  }
  return Math.min(1, share / before);
}

/** The trapezoid rule round each loop. */
function normalAreas({ boundary }: NodeSet): Pick<FlowBoundary, 'areaX' | 'areaY'> {
  const [areaX, areaY] = [0, 1].map(() => new Float64Array(boundary.length));
  for (let i = 0, first = 0; i < boundary.length; i++) {
    const next = boundary[i + 1]?.loop === boundary[i].loop ? i + 1 : first;
    for (const node of [i, next]) {
      areaX[node] += (boundary[next].point[1] - boundary[i].point[1]) / 2;
      areaY[node] -= (boundary[next].point[0] - boundary[i].point[0]) / 2;
    }
    if (next === first) first = i + 1;
  }
  return { areaX, areaY };
}

export function flowBoundary({ domain, marks }: FlowProblem, nodes: NodeSet): FlowBoundary {
  const count = nodes.boundary.length;
  const rank = ({ edgeIndex }: Side): number => PRECEDENCE.indexOf(marks[edgeIndex].kind);
  const sides = nodes.boundary.map((node) =>
    node.sides.reduce((best, side) => (rank(side) < rank(best) ? side : best)),
  );
  // Between two edges of one kind, the normal bisects theirs.
  const normals = nodes.boundary.map(({ sides: own }, i) => {
    const alike = own.filter((side) => rank(side) === rank(sides[i]));
    const [x, y] = [0, 1].map((axis) => alike.reduce((total, { normal }) => total + normal[axis], 0));
    return Math.hypot(x, y) > 1e-6 ? [x / Math.hypot(x, y), y / Math.hypot(x, y)] : sides[i].normal;
  });
  const groups = [...new Set(marks)]
    .filter(({ kind }) => kind === 'moving' || kind === 'inlet')
    .map((mark) => {
      const members = [...sides.keys()].filter((i) => marks[sides[i].edgeIndex] === mark);
      const points = Float64Array.from(members.flatMap((i) => nodes.boundary[i].point));
      const [nx, ny] = [0, 1].map((axis) => Float64Array.from(members, (i) => sides[i].normal[axis]));
      const s = Float64Array.from(members, (i) =>
        shareAlong(domain, sides[i].edgeIndex, nodes.boundary[i].point),
      );
      const inputs = { count: members.length, fixed: { ...coordinatesOf(points), nx, ny, s }, varying: {} };
      const orders = ['', 't'].map((axes) =>
        compileArrays(
          mark.velocity.map((part) => along(part, axes)),
          inputs,
        ),
      );
      return { mark, members, points, orders };
    });
  const derivative =
    (order: number) =>
    (t: number): Velocity => {
      const [u, v] = [0, 1].map(() => new Float64Array(count));
      for (const { mark, members, points, orders } of groups) {
        const [alongX, alongY] = orders[order](t).map((values) => finiteValues(values, points, mark.subject));
        members.forEach((node, i) => ([u[node], v[node]] = [alongX[i], alongY[i]]));
      }
      return { u, v };
    };
  return {
    count,
    kinds: sides.map(({ edgeIndex }) => marks[edgeIndex].kind),
    isCorner: Uint8Array.from(nodes.boundary, ({ sides: own }) => {
      const [[ax, ay], [bx, by]] = [own[0].normal, own[own.length - 1].normal];
      return Number(ax * bx + ay * by < 0.9);
    }),
    nx: tabulate(count, (i) => normals[i][0]),
    ny: tabulate(count, (i) => normals[i][1]),
    ...normalAreas(nodes),
    velocity: derivative(0),
    acceleration: derivative(1),
  };
}

/** Whether no fluid crosses any edge at time t. */
export function isClosed({ kinds, nx, ny, isCorner, velocity }: FlowBoundary, t: number): boolean {
  const given = velocity(t);
  const crossing = given.u.map((u, i) => (isCorner[i] ? 0 : u * nx[i] + given.v[i] * ny[i]));
  return !kinds.includes('outlet') && maxAbs(crossing) <= 1e-6 * topSpeed(given);
}

/** Refuses edges that pump fluid into or out of a domain without an outlet. */
export function checkMassBalance({ kinds, areaX, areaY, velocity }: FlowBoundary, t: number): void {
  if (kinds.includes('outlet')) return;
  const { u, v } = velocity(t);
  let [net, gross] = [0, 0];
  u.forEach((_, i) => {
    net += u[i] * areaX[i] + v[i] * areaY[i];
    gross += Math.hypot(u[i], v[i]) * Math.hypot(areaX[i], areaY[i]);
  });
  if (Math.abs(net) <= 0.05 * gross) return;
  throw new UserError(
    `Fluid ${net < 0 ? 'enters' : 'leaves'} at a net rate of ${formatNumber(Math.abs(net), 2)}, but it cannot be compressed; mark an edge as an outlet.`,
    { path: 'boundary' },
  );
}
