import type { Point } from '../../geometry/shapes';
import { extent, sum } from '../../math/vector';
import type { FlowBoundary, Velocity } from '../../methods/flow/boundary';
import type { FlowTask } from '../../methods/flow/method';

/** An inner loop of the boundary. */
export interface Obstacle {
  name: string;
  nodes: number[];
  /** Its extent in y, across a stream that runs along x. */
  height: number;
}

/** The tallest comes first. */
export function obstaclesOf({
  problem,
  nodes,
  boundary,
}: Pick<FlowTask, 'problem' | 'nodes' | 'boundary'>): Obstacle[] {
  const loops = problem.domain.loops.map((): number[] => []);
  nodes.boundary.forEach(({ loop }, i) => loops[loop].push(i));
  // ∮ x n_x ds is the area that a loop encloses, and negative round a hole.
  return loops
    .filter((members) => sum(members.map((i) => nodes.points[2 * i] * boundary.areaX[i])) < 0)
    .map((members) => {
      const [low, high] = extent(members.map((i) => nodes.points[2 * i + 1]));
      const { on } = problem.domain.edges[nodes.boundary[members[0]].sides[0].edgeIndex];
      return { name: on, nodes: members, height: high - low };
    })
    .sort((a, b) => b.height - a.height);
}

/** F = ∮ (p n - ν (∇u + ∇uᵀ) n) ds at unit density, where n leaves the fluid. */
export function forceOn(
  { nodes }: Obstacle,
  { areaX, areaY }: FlowBoundary,
  p: Float64Array,
  [ux, uy, vx, vy]: Float64Array[],
  viscosity: number,
): Point {
  let [drag, lift] = [0, 0];
  for (const i of nodes) {
    const shear = viscosity * (uy[i] + vx[i]);
    drag += (p[i] - 2 * viscosity * ux[i]) * areaX[i] - shear * areaY[i];
    lift += (p[i] - 2 * viscosity * vy[i]) * areaY[i] - shear * areaX[i];
  }
  return [drag, lift];
}

/** The flux through the inlets over their length; 0 if there are none. */
export function inletSpeed({ problem: { domain, marks }, boundary }: FlowTask, { u, v }: Velocity): number {
  const { kinds, areaX, areaY } = boundary;
  const inlets = domain.loops.flat().filter(({ edgeIndex }) => marks[edgeIndex].kind === 'inlet');
  // Walls pass no fluid, and an inlet's corners count among them.
  const flux = sum(kinds.map((kind, i) => (kind === 'outlet' ? 0 : u[i] * areaX[i] + v[i] * areaY[i])));
  return inlets.length && Math.abs(flux) / sum(inlets.map(({ length }) => length));
}

/** Periods that must agree, and how closely, before a wake counts as shedding. */
const PERIODS = 3;
const EVENNESS = 0.05;
const FEWEST_SAMPLES = 5;

/** The frequency of a signal whose last swings are regular, larger than `least`, and not dying away. */
export function sheddingFrequency(times: number[], values: number[], least: number): number | undefined {
  const peaks: { time: number; swing: number; index: number }[] = [];
  let lowest = Infinity;
  for (let i = values.length - 2; i > 0 && peaks.length <= PERIODS; i--) {
    lowest = Math.min(lowest, values[i + 1]);
    const [rise, fall] = [values[i] - values[i - 1], values[i] - values[i + 1]];
    if (rise <= 0 || fall < 0) continue;
    // The top of the parabola through three samples.
    const shift = ((times[i + 1] - times[i - 1]) * (rise - fall)) / (4 * (rise + fall));
    peaks.push({ time: times[i] + shift, swing: values[i] - lowest, index: i });
    lowest = Infinity;
  }
  if (peaks.length <= PERIODS) return undefined;
  const [newest, oldest] = [peaks[0], peaks[PERIODS]];
  const period = (newest.time - oldest.time) / PERIODS;
  const isRegular =
    peaks.slice(1).every(({ time }, k) => Math.abs(peaks[k].time - time - period) < EVENNESS * period) &&
    newest.index - oldest.index >= FEWEST_SAMPLES * PERIODS &&
    times[times.length - 1] - newest.time < 1.5 * period;
  // The newest peak's trough may be yet to come.
  return isRegular && peaks[1].swing > Math.max(least, 0.9 * oldest.swing) ? 1 / period : undefined;
}
