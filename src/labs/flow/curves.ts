import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { pointDistance, type Point } from '../../geometry/shapes';
import { maxAbs } from '../../math/vector';
import { topSpeed, type FlowBoundary, type Velocity } from '../../methods/flow/boundary';
import type { CurveLayer } from '../frame';
import { streamlines } from './streamlines';

/** The longest arrow, as a share of the domain's size. */
const ARROW = 1 / 40;
/** Edges slower than this share of the flow's top speed are at rest, but for round-off. */
const STILL = 1e-6;

/** Arrows just outside the inlets and moving walls, as long as the speed is high. */
function edgeArrows(
  nodes: NodeSet,
  boundary: FlowBoundary,
  { u, v }: Velocity,
  size: number,
): Float64Array[] {
  const { kinds, nx, ny, isCorner } = boundary;
  const driven = [...kinds.keys()].filter((i) => /moving|inlet/.test(kinds[i]) && !isCorner[i]);
  const fastest = maxAbs(driven.map((i) => Math.hypot(u[i], v[i])));
  if (fastest <= STILL * topSpeed({ u, v })) return [];
  const reach = ARROW * size;
  const arrows: Float64Array[] = [];
  let last: Point = [Infinity, Infinity];
  for (const i of driven) {
    const { point } = nodes.boundary[i];
    const [dx, dy] = [(reach * u[i]) / fastest, (reach * v[i]) / fastest];
    const gap = reach * (kinds[i] === 'inlet' ? 1 : 3);
    if (!(Math.hypot(dx, dy) > reach / 10) || pointDistance(point, last) < gap) continue;
    last = point;
    const out = 0.35 * reach + Math.abs(dx * nx[i] + dy * ny[i]) / 2;
    const [x, y] = [point[0] + out * nx[i] + dx / 2, point[1] + out * ny[i] + dy / 2];
    const barb = (side: number): Point => [x - 0.35 * dx + side * dy, y - 0.35 * dy - side * dx];
    arrows.push(Float64Array.of(x - dx, y - dy, x, y, ...barb(0.18), x, y, ...barb(-0.18)));
  }
  return arrows;
}

export function flowCurves(
  nodes: NodeSet,
  boundary: FlowBoundary,
  triangles: Uint32Array,
  velocity: Velocity,
  size: number,
): CurveLayer[] {
  const lines = streamlines(nodes.points, triangles, velocity.u, velocity.v);
  const arrows = edgeArrows(nodes, boundary, velocity, size);
  return [
    { name: 'streamlines', label: 'Streamlines', style: 'stream', lines },
    ...(arrows.length ? [{ name: 'arrows', label: 'Arrows', style: 'front' as const, lines: arrows }] : []),
  ];
}
