import { create } from 'zustand';
import type { Answer } from '../../../workers/connection';
import { nodeCount, type Frame } from '../../labs/frame';
import { withChanges } from '../../labs/paths';
import { solvedPart, type Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { probeDifference, type Summary } from '../../scene/summary';
import { measure, measureAfresh, measureWhole, samplePoints } from '../state/measuring';
import { useScene } from '../state/sceneStore';
import { NODES, spanValues, withKnob, type Knob, type Span } from './knobs';
import { DIFFERENCE, TIME, readingsOf } from './quantities';
import { TOO_FINE, finerScene, referenceNote } from './reference';
import type { Cell, Sweep } from './sweepChart';

interface SweepingState {
  sweep?: Sweep;
  /** The `sweptPart` of the scene that it was made on. */
  key?: string;
  isRunning: boolean;
}

export const useSweeping = create<SweepingState>(() => ({ isRunning: false }));

export interface SweepRequest {
  knob: Knob;
  span: Span;
  quantity: string;
  /** Makes it a heat map over these node counts. */
  counts?: Span;
}

let controller = new AbortController();

export function stopSweeping(): void {
  controller.abort();
  useSweeping.setState({ isRunning: false });
}

/** All of a scene that a sweep's results depend on. */
export function sweptPart(scene: Scene, { path, counts }: Sweep): string {
  const {
    method,
    params,
    constants,
    nodes,
    time = {},
    ...rest
  } = withChanges(solvedPart(scene), {
    [path]: undefined,
    ...(counts && { [NODES]: undefined }),
  });
  const problem = { ...rest, probes: [] };
  return JSON.stringify([method, params, constants, nodes, time, problem]);
}

/** Solves the scene once for each value of a knob, and each node count if any are given; results appear as they come. */
export async function runSweeping(
  frame: Frame,
  { knob, span, quantity, counts: countSpan }: SweepRequest,
): Promise<void> {
  const values = spanValues(span, knob.whole);
  const counts = countSpan && spanValues(countSpan, true);
  const present = nodeCount(frame);
  const { scene } = useScene.getState();
  const base: Scene = { ...scene, probes: quantity === DIFFERENCE ? samplePoints(frame) : [] };
  const finest = Math.max(...(counts ?? (knob.path === NODES ? values : [present])));
  if (quantity === DIFFERENCE && !finerScene(base, present, finest)) throw new UserError(TOO_FINE);

  controller.abort();
  const { signal } = (controller = new AbortController());
  const sweep: Sweep = {
    path: knob.path,
    axis: { label: knob.label, log: span.log },
    values,
    counts,
    rows: (counts ?? [present]).map(() => []),
  };
  useSweeping.setState({ sweep: structuredClone(sweep), key: sweptPart(scene, sweep), isRunning: true });

  // Method settings and node counts all share one finer run; a constant changes the problem, and needs one for each value.
  const references = new Map<string, Promise<Answer<Summary>>>();
  const referenceFor = (value: number): Promise<Answer<Summary>> | undefined => {
    const problem = knob.path === NODES ? base : withKnob(base, knob.path, value, present);
    const finer = quantity === DIFFERENCE && finerScene(problem, present, finest);
    if (!finer) return undefined;
    const key = JSON.stringify(finer);
    if (!references.has(key)) references.set(key, measure(finer, signal));
    return references.get(key);
  };

  const cellFor = async (run: Scene, value: number): Promise<Cell | undefined> => {
    const [against, first] = await Promise.all([
      referenceFor(value),
      (quantity === TIME ? measureAfresh : measure)(run, signal),
    ]);
    const lacks =
      first !== 'cancelled' && first.value && quantity in frame.metrics && !(quantity in first.value.metrics);
    const answer = lacks ? await measureWhole(run, signal) : first;
    if (answer === 'cancelled' || against === 'cancelled') return undefined;
    if (answer.fault) return { fault: answer.fault.message };
    if (against?.fault) return { fault: `No finer run to measure against: ${against.fault.message}` };
    const readings = readingsOf(answer.value, quantity === TIME);
    const [warning] = answer.value.warnings;
    if (!against) return { readings, warning };
    sweep.reference = referenceNote(against.value.nodes);
    return { warning, readings: { ...readings, [DIFFERENCE]: probeDifference(answer.value, against.value) } };
  };

  const jobs = sweep.rows.flatMap((row, j) =>
    values.map((value, i) => async (): Promise<void> => {
      const sized = counts ? withKnob(base, NODES, counts[j], present) : base;
      row[i] = await cellFor(withKnob(sized, knob.path, value, present), value);
      if (!signal.aborted) useSweeping.setState({ sweep: structuredClone(sweep) });
    }),
  );
  // Timed runs go one at a time, so that none slows another.
  if (quantity === TIME) for (const job of jobs) await job();
  else await Promise.all(jobs.map((job) => job()));
  if (!signal.aborted) useSweeping.setState({ isRunning: false });
}

useScene.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  stopSweeping();
  useSweeping.setState({ sweep: undefined });
});
