import { Pool } from '../../../workers/pool';
import type { Answer } from '../../../workers/connection';
import type { Point } from '../../geometry/shapes';
import { nodeCount, nodePlace, type Frame } from '../../labs/frame';
import { withChanges } from '../../labs/paths';
import type { Scene } from '../../labs/scene';
import { sum } from '../../math/vector';
import { summarise, type Summary } from '../../scene/summary';

export const pool = new Pool();

export function measure(scene: Scene, signal: AbortSignal): Promise<Answer<Summary>> {
  return pool.ask((solver) => solver.measure(scene), signal);
}

/** Quick runs show only their end, and drawing takes little from long ones. */
const GLIMPSE_MS = 500;

/** The last frame of a run, whole. A long run shows `glimpse` some of its frames on the way. */
export function solveWhole(
  scene: Scene,
  signal: AbortSignal,
  glimpse?: (frame: Frame) => void,
): Promise<Answer<Frame | undefined>> {
  return pool.ask(async (solver) => {
    let shownAt = performance.now();
    let last = await solver.start(scene);
    while (last.value) {
      const next = await solver.next();
      if (!next.value && !next.fault) break;
      last = next;
      if (!last.value || performance.now() - shownAt < GLIMPSE_MS) continue;
      glimpse?.(last.value);
      shownAt = performance.now();
    }
    return last;
  }, signal);
}

/** As `measure`, with the metrics that are worked out only for a picture. */
export async function measureWhole(scene: Scene, signal: AbortSignal): Promise<Answer<Summary>> {
  const answer = await solveWhole(scene, signal);
  if (answer === 'cancelled' || answer.fault) return answer;
  return answer.value ? { value: summarise(answer.value) } : 'cancelled';
}

const WARM_UP_NODES = 83;
/** Short runs are repeated, since the compiler and the rest of the machine disturb them most. */
const REPEATS = { most: 3, withinMs: 600 };

/**
 * For fair timings: the quickest of a few runs. A small run goes before each, which loads the method and displaces
 * the stages that the worker has kept.
 */
export function measureAfresh(scene: Scene, signal: AbortSignal): Promise<Answer<Summary>> {
  const count = WARM_UP_NODES + Number(scene.nodes.count === WARM_UP_NODES);
  const small = withChanges(scene, {
    'nodes.count': count,
    'nodes.spacing': undefined,
    'nodes.points': undefined,
    probes: [],
  });
  return pool.ask<Summary>(async (solver) => {
    const runs: Summary[] = [];
    while (runs.length < REPEATS.most && sum(runs.map(({ timings }) => timings.total)) < REPEATS.withinMs) {
      await solver.measure(small);
      const outcome = await solver.measure(scene);
      if (outcome.fault) return outcome;
      runs.push(outcome.value);
    }
    return { value: runs.reduce((best, run) => (run.timings.total < best.timings.total ? run : best)) };
  }, signal);
}

/** Interior nodes spread through a frame, at which runs on other nodes can be compared. */
export function samplePoints(frame: Frame, wanted = 200): Point[] {
  const interior = nodeCount(frame) - frame.boundaryCount;
  const count = Math.min(wanted, interior);
  return Array.from({ length: count }, (_, i) => {
    const node = frame.boundaryCount + Math.floor((i * interior) / count);
    const [x, y = 0, ...z] = nodePlace(frame, node);
    return [x, y, ...(z as [])];
  });
}
