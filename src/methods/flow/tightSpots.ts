import { pointAt } from '../../geometry/nearestPoint';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { formatPoint } from '../../math/format';
import { seededRandom } from '../../math/random';
import { maxAbs, tabulate } from '../../math/vector';
import { gatherPoints } from '../../solvers/submatrix';
import type { Report } from '../evolving/method';
import type { Velocity } from './boundary';
import type { FlowTask } from './method';
import type { Projection } from './projection';

const ROUNDS = 12;
const STEPS = 10;
/** So faint that the flow is linear. */
const FAINT = 1e-30;

/**
 * The nodes at which the projection is unstable, as it can be in a gap or cusp narrower than the spacing. Faint noise
 * is stepped between walls at rest; wherever it grows, the fluid is held still, until it grows no more.
 */
export function tightSpots(
  task: FlowTask,
  length: number,
  project: (task: FlowTask, held: number[]) => Projection,
): number[] {
  const { problem, nodes, boundary } = task;
  const rest = (): Velocity => ({ u: new Float64Array(boundary.count), v: new Float64Array(boundary.count) });
  const random = seededRandom(1);
  const noise = (): Float64Array =>
    tabulate(nodes.count, (i) => (i < boundary.count ? 0 : FAINT * (random() - 0.5)));
  const held: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { state, step } = project(
      {
        ...task,
        problem: { ...problem, force: undefined },
        boundary: { ...boundary, velocity: rest, acceleration: rest },
        start: { time: 0, u: noise(), v: noise() },
      },
      held,
    );
    // The greatest speed of each node over a few steps, since an unstable mode may swing.
    const [early, late] = [0, 1, 2]
      .map(() => {
        const speeds = new Float64Array(nodes.count);
        for (let k = 0; k < STEPS; k++) {
          step(0, length);
          for (let i = boundary.count; i < nodes.count; i++)
            speeds[i] = Math.max(speeds[i], Math.abs(state.u[i]) + Math.abs(state.v[i]));
        }
        return speeds;
      })
      .slice(1);
    const peak = maxAbs(late);
    if (!(peak > maxAbs(early))) break;
    held.push(...[...late.keys()].filter((node) => late[node] >= 0.6 * peak).slice(0, 8));
  }
  return held;
}

export function heldReport({ points }: NodeSet, held: number[]): Report {
  if (!held.length) return {};
  const place = formatPoint(...pointAt(points, held[0]));
  return {
    marks: [{ label: 'Held still', points: gatherPoints(points, Int32Array.from(held)), scale: 1.5 }],
    warnings: [
      `A gap or corner near ${place} is too tight for these nodes, so the fluid is held still at ${held.length} of them; use more nodes there.`,
    ],
  };
}
