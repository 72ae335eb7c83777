import { hasInterval } from '../../../geometry/region';
import { formatNumber } from '../../../math/format';
import { clamp, geometricRange } from '../../../math/vector';
import { loadEvolvingMethod } from '../../../methods/evolving/catalogue';
import type { EvolvingMethod } from '../../../methods/evolving/method';
import { MAX_STEPS, readTiming } from '../../../methods/evolving/timing';
import { MOST_DENSE_NODES } from '../../../methods/method';
import { longestStableStep } from '../../../solvers/time/stability';
import type { Study, StudyRequest } from '../../lab';
import { withChanges } from '../../paths';
import type { Scene } from '../../scene';
import { evolves } from '../kind';
import { withNodeCount } from '../refinement';

/** The time that all the steps of a study may take together, and that of a trial long enough to price a step. */
const BUDGET_MS = 4000;
const TRIAL_MS = 80;
/** The share of the stability limit that a study goes up to. Near the limit, a scheme does not yet show its order. */
const SAFETY = { spacing: 0.8, step: 0.5 };
const FEWEST_STEPS = 4;
const SPACING = { metric: 'spacing', label: 'node spacing h' };

function withSteps(scene: Scene, end: number, steps: number): Scene {
  return withChanges(scene, { 'time.end': end, 'time.step': end / steps });
}

/** How many steps of at most this length reach the end. */
const stepsTo = (end: number, step: number): number => Math.ceil((end / step) * (1 - 1e-9));

/** `wanted`, or a shorter step if the scheme needs one on these nodes. */
async function stableStep(
  scene: Scene,
  method: EvolvingMethod,
  wanted: number,
  request: StudyRequest,
): Promise<number> {
  const { scheme, values, end } = readTiming(scene.time);
  const isLimited = !method.hasOwnStepping && scheme.explicit !== 'none';
  const eigenvalues = isLimited && (await request.eigenvalues(scene));
  if (!eigenvalues) return wanted;
  const share = SAFETY[request.varied];
  return share * longestStableStep(eigenvalues, scheme.growth(values), wanted / share, end);
}

/** Prices a step by ever longer trials, since the first steps also pay for factoring and compiling. */
async function trial(
  scene: Scene,
  step: number,
  most: number,
  request: StudyRequest,
): Promise<{ affordable: number; isExact: boolean }> {
  let before = { steps: 0, time: 0 };
  for (let steps = 1; ; steps = Math.min(most, 4 * steps)) {
    const { timings, error } = await request.measure(
      withSteps({ ...scene, probes: [] }, steps * step, steps),
    );
    const time = timings?.steps ?? 0;
    if (steps >= most || (before.steps && time > TRIAL_MS)) {
      const price = Math.max((time - before.time) / (steps - before.steps), time / steps / 2);
      return { affordable: Math.min(MAX_STEPS, BUDGET_MS / price), isExact: !!error };
    }
    before = { steps, time };
  }
}

function endNote(end: number, wanted: number): string {
  return end < wanted ? ` To be quick, the runs stop at t = ${formatNumber(end, 3)}.` : '';
}

/** Steps that halve, on the scene's nodes. The error in space cancels from the difference of two neighbours. */
async function stepStudy(scene: Scene, method: EvolvingMethod, request: StudyRequest): Promise<Study> {
  const timing = readTiming(scene.time);
  // Explicit terms may stiffen after the start, where their eigenvalues are taken.
  const stretch = method.hasOwnStepping || timing.scheme.explicit !== 'none' ? 1 : 2;
  const wanted = Math.min(stretch * timing.step, timing.end / (2 * FEWEST_STEPS));
  const whole = stepsTo(timing.end, await stableStep(scene, method, wanted, request));
  const step = timing.end / whole;
  const { affordable } = await trial(scene, step, whole, request);
  // Runs of n, 2n, 4n, ... steps take (2^runs - 1) n together.
  const runs = clamp(Math.floor(Math.log2(affordable / whole + 1)), 4, 6);
  const steps = clamp(Math.floor(affordable / (2 ** runs - 1)), FEWEST_STEPS, whole);
  const end = steps < whole ? steps * step : timing.end;
  return {
    levels: Array.from({ length: runs }, (_, i) => withSteps(scene, end, steps * 2 ** i)),
    spacing: { metric: 'step', label: 'time step Δt' },
    isSuccessive: true,
    note: `Each run is measured against one with half its step on the same nodes, so the error in space cancels.${endNote(end, timing.end)}`,
  };
}

/** Five node counts, up to twice the present one where that is quick. */
function nodeLevels(scene: Scene, { maxNodes }: EvolvingMethod, nodes: number): Scene[] {
  const isDense = maxNodes < MOST_DENSE_NODES;
  const [fewest, ratio, least, most] = hasInterval(scene.domain)
    ? [12, 8, 64, isDense ? 160 : 1600]
    : [80, 10, 600, isDense ? 600 : 5000];
  const finest = Math.min(0.95 * maxNodes, clamp(2 * nodes, least, most));
  const coarsest = Math.min(finest / 2, Math.max(fewest, finest / ratio));
  return geometricRange(coarsest, finest, 5).map((count) => withNodeCount(scene, nodes, count));
}

/** All the levels and the control cost about this many runs on the finest nodes. */
const SPACING_COST = 4.5;
/** With time to spare, the step is shortened up to this many times, to lower its floor. */
const MOST_SHORTENING = 16;

/** Finer and finer nodes under one step, which is stable on the finest. */
async function spacingStudy(scene: Scene, method: EvolvingMethod, request: StudyRequest): Promise<Study> {
  const timing = readTiming(scene.time);
  const levels = nodeLevels(scene, method, request.nodes);
  const finest = levels[levels.length - 1];
  const whole = stepsTo(timing.end, await stableStep(finest, method, timing.step, request));
  const { affordable, isExact } = await trial(finest, timing.end / whole, whole, request);
  // Without an exact solution the levels share their error in time, which then cancels.
  const most = isExact && !method.hasOwnStepping ? MOST_SHORTENING * whole : whole;
  const steps = Math.min(most, Math.max(FEWEST_STEPS, Math.floor(affordable / SPACING_COST)));
  const end = timing.end * Math.min(1, steps / whole);
  return {
    levels: levels.map((level) => withSteps(level, end, steps)),
    control: isExact ? withSteps(finest, end, 2 * steps) : undefined,
    spacing: SPACING,
    note: `All runs take a step of ${formatNumber(end / steps, 3)}.${endNote(end, timing.end)}`,
  };
}

/** The study of an equation in time, or of a steady one on an interval. */
export async function evolvingStudy(scene: Scene, request: StudyRequest): Promise<Study> {
  const method = await loadEvolvingMethod(scene.method.id);
  if (!evolves(scene)) return { levels: nodeLevels(scene, method, request.nodes), spacing: SPACING };
  return (request.varied === 'step' ? stepStudy : spacingStudy)(scene, method, request);
}
