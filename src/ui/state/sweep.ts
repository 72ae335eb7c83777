import { create } from 'zustand';
import { boundsSize } from '../../geometry/shapes';
import { withNodeCount } from '../../labs/equation/refinement';
import { siteCount, type Frame } from '../../labs/frame';
import { withChanges } from '../../labs/paths';
import { solvedPart, type Scene } from '../../labs/scene';
import { geometricRange } from '../../math/vector';
import { epsilonRange } from '../../methods/method';
import { probeDifference, type Summary } from '../../scene/summary';
import { FEWEST_ON_INTERVAL } from '../studies/reference';
import { frameBounds } from '../viewer/camera';
import { measure, samplePoints } from './measuring';
import { shown, useRun } from './runStore';
import { useScene } from './sceneStore';

export interface SweepPoint {
  epsilon: number;
  error?: number;
  condition: number;
  /** Solved in double-double. */
  isWide: boolean;
}

interface SweepState {
  points: SweepPoint[];
  state: 'idle' | 'running' | 'done';
  /** How many values of epsilon gave no solution. */
  failures: number;
}

export const useSweep = create<SweepState>(() => ({ points: [], state: 'idle', failures: 0 }));

const STEPS = 21;
const REST_MS = 400;
/** Larger problems are swept only on request. */
const isQuick = (frame: Frame): boolean =>
  siteCount(frame) <= (frame.metrics.stencil ? 6000 : frame.metrics.digits ? 250 : 800);

/** The error of a run. An eigenmode is judged by its eigenvalue, and data without a function by leaving one out. */
export function sweptError(run: Pick<Summary, 'error' | 'metrics'>): number | undefined {
  const { eigenvalue, exactEigenvalue, leaveOneOut } = run.metrics;
  return exactEigenvalue === undefined
    ? (run.error?.max ?? leaveOneOut)
    : Math.abs(eigenvalue - exactEigenvalue);
}

function difference(run: Summary, reference: Summary): number {
  return 'eigenvalue' in run.metrics
    ? Math.abs(run.metrics.eigenvalue - reference.metrics.eigenvalue)
    : probeDifference(run, reference);
}

/** A lab may have a shape parameter of its own. */
const epsilonPath = (): string =>
  useRun.getState().lab?.settings.epsilon ? 'params.epsilon' : 'method.epsilon';

let controller = new AbortController();
let sweptKey = '';
let timer: ReturnType<typeof setTimeout> | undefined;

export function frameEpsilonRange(frame: Frame): [low: number, high: number] {
  return epsilonRange(boundsSize(frameBounds(frame)), frame.metrics.spacing);
}

export function stopSweep(): void {
  controller.abort();
  useSweep.setState({ state: 'idle' });
}

/**
 * Solves the scene on show for a range of shape parameters; a scene in 32 digits is solved in 16 as well. Without an
 * exact solution, a finer run stands in for it.
 */
export async function runSweep(): Promise<void> {
  const now = shown();
  if (!now) return;
  controller.abort();
  const { signal } = (controller = new AbortController());
  useSweep.setState({ points: [], state: 'running', failures: 0 });
  const isExact = sweptError(now.frame) !== undefined;
  const scene: Scene = { ...now.scene, probes: isExact ? [] : samplePoints(now.frame) };
  const nodes = siteCount(now.frame);
  const finer = withNodeCount(
    { ...scene, method: { id: 'rbf-fd' } },
    nodes,
    Math.min(100_000, Math.max(now.frame.dimension === 1 ? FEWEST_ON_INTERVAL : 6000, 3 * nodes)),
  );
  const reference = isExact ? undefined : measure(finer, signal);

  const epsilons = geometricRange(...frameEpsilonRange(now.frame), STEPS).reverse();
  const scenes = now.frame.metrics.digits
    ? [withChanges(scene, { 'method.doubleDouble': false }), scene]
    : [scene];

  await Promise.all(
    scenes.flatMap((swept) =>
      epsilons.map(async (epsilon) => {
        const [answer, against] = await Promise.all([
          measure(withChanges(swept, { [epsilonPath()]: epsilon }), signal),
          reference,
        ]);
        if (signal.aborted || answer === 'cancelled' || against === 'cancelled') return;
        const run = answer.value;
        if (!run) return useSweep.setState(({ failures }) => ({ failures: failures + 1 }));
        const error = sweptError(run) ?? (against?.value && difference(run, against.value));
        const { stencilCondition, condition, digits } = run.metrics;
        const point = { epsilon, error, condition: stencilCondition ?? condition, isWide: !!digits };
        useSweep.setState(({ points }) => ({
          points: [...points, point].sort((a, b) => a.epsilon - b.epsilon),
        }));
      }),
    ),
  );
  if (!signal.aborted) useSweep.setState({ state: 'done' });
}

/** Sweeps again, once things are at rest, whenever anything but epsilon has changed. */
export function startSweeping(): void {
  const review = (): void => {
    const { scene, dragging } = useScene.getState();
    const key = JSON.stringify({
      ...solvedPart(withChanges(scene, { [epsilonPath()]: 0 })),
      probes: [],
    });
    if (key !== sweptKey) {
      sweptKey = key;
      clearTimeout(timer);
      timer = undefined;
      controller.abort();
      useSweep.setState({ points: [], state: 'idle', failures: 0 });
    }
    const frame = shown()?.frame;
    if (
      timer ||
      dragging ||
      useRun.getState().status !== 'ready' ||
      !frame?.metrics.epsilon ||
      frame.time !== undefined ||
      !isQuick(frame)
    )
      return;
    timer = setTimeout(() => void runSweep(), REST_MS);
  };
  useScene.subscribe(review);
  useRun.subscribe((run, before) => run.status !== before.status && review());
}
