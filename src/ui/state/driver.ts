import { Connection, type Answer, type Job } from '../../../workers/connection';
import { nearestPoint } from '../../geometry/nearestPoint';
import type { Point } from '../../geometry/shapes';
import { loadLab } from '../../labs/catalogue';
import { nodeCount, type Frame } from '../../labs/frame';
import type { Scene } from '../../labs/scene';
import { faultOf, type Fault } from '../../math/errors';
import { followedNode } from '../../scene/nodeEdits';
import { FrameHistory } from './frameHistory';
import { show, shown, useRun, type Playback } from './runStore';
import { useScene } from './sceneStore';
import { useView } from './viewStore';

/** How long a superseded solve may go on. A short one is cheaper to finish than its worker is to replace. */
const PATIENCE_MS = { edit: 500, drag: 1500, coarse: 150 };
const FRAME_MS = 25;
/** A run of few frames is slowed to last this long. */
const LEAST_RUN_MS = 3000;

const connection = new Connection();
let history = new FrameHistory();
let isOutdated = true;
let wantsStep = false;
let wake = (): void => undefined;
let asked = { time: 0, isCoarse: false };
let impatience: ReturnType<typeof setTimeout> | undefined;
/** What the last full-sized solve from scratch had, and what a node has cost lately. */
const cost = { nodes: 0, perNode: 0 };

function coarseScene(): Scene | undefined {
  const { scene, dragging } = useScene.getState();
  if (dragging !== 'shape' || !cost.nodes) return undefined;
  return useRun
    .getState()
    .lab?.coarsen?.(scene, { nodes: cost.nodes, milliseconds: cost.nodes * cost.perNode });
}

async function ask<T>(job: Job<T>, isCoarse = false): Promise<Answer<T>> {
  asked = { time: performance.now(), isCoarse };
  const answer = await connection.ask(job);
  clearTimeout(impatience);
  return answer;
}

function outdate(): void {
  isOutdated = true;
  useRun.setState({ status: 'solving' });
  wake();
  clearTimeout(impatience);
  if (!connection.isBusy) return;
  const kind = !useScene.getState().dragging ? 'edit' : coarseScene() && !asked.isCoarse ? 'coarse' : 'drag';
  impatience = setTimeout(
    () => isOutdated && connection.close(),
    asked.time + PATIENCE_MS[kind] - performance.now(),
  );
}

function setPlayback(changes: Partial<Playback>): void {
  useRun.setState(({ playback }) => ({ playback: playback && { ...playback, ...changes } }));
  wake();
}

function fail(fault: Fault): void {
  if (!isOutdated) useRun.setState({ status: 'failed', fault });
}

export function showFrame(index: number): void {
  const [now, { playback }] = [shown(), useRun.getState()];
  const { frames } = history;
  if (!now || !playback || !frames[index]) return;
  show({ ...now, frame: frames[index] }, { playback: { ...playback, index } });
  // The weights were those of another frame.
  if (useView.getState().inspection) useView.setState({ inspection: undefined });
}

async function pullFrame(): Promise<void> {
  const newest = history.frames.at(-1);
  const answer = await ask((solver) => solver.next());
  if (answer === 'cancelled' || !answer.value) {
    if (answer !== 'cancelled' && answer.fault) fail(answer.fault);
    setPlayback({ isComplete: true, isPlaying: false });
    return;
  }
  if (isOutdated) return;
  history.add(answer.value);
  const { frames } = history;
  const onShow = shown()?.frame;
  setPlayback({
    length: frames.length,
    index: Math.max(
      0,
      frames.findLastIndex(({ time = 0 }) => time <= (onShow?.time ?? 0)),
    ),
  });
  // The user may have paused or scrubbed away while this frame was being computed.
  if (onShow === newest && (useRun.getState().playback?.isPlaying || wantsStep)) showFrame(frames.length - 1);
}

/** Plays from the history, and asks the worker for a frame only when the last has been shown. */
async function play(): Promise<void> {
  for (
    let playback = useRun.getState().playback;
    playback && !isOutdated;
    playback = useRun.getState().playback
  ) {
    if (!playback.isPlaying && !wantsStep) {
      await new Promise<void>((resolve) => (wake = resolve));
      continue;
    }
    const share = playback.index ? (shown()?.frame.progress ?? 0) / playback.index : 0;
    const pace = new Promise((resolve) => setTimeout(resolve, Math.max(FRAME_MS, share * LEAST_RUN_MS)));
    if (playback.index < playback.length - 1) showFrame(playback.index + 1);
    else if (playback.isComplete) setPlayback({ isPlaying: false });
    else await pullFrame();
    wantsStep = false;
    await pace;
  }
}

function noteCost(frame: Frame, isCoarse: boolean): void {
  if (frame.timings?.nodes === undefined) return;
  cost.perNode = frame.timings.total / nodeCount(frame);
  if (!isCoarse) cost.nodes = nodeCount(frame);
}

async function solveNewest(): Promise<void> {
  const { scene, opened } = useScene.getState();
  const coarse = coarseScene();
  const answer = await ask((solver) => solver.start(coarse ?? scene), !!coarse);
  if (answer === 'cancelled' || opened !== useScene.getState().opened) return;
  if (answer.fault) return fail(answer.fault);
  const frame = answer.value;
  if (!frame) return;
  noteCost(frame, !!coarse);
  history = new FrameHistory();
  const evolves = frame.time !== undefined && frame.progress !== 1;
  if (evolves) history.add(frame);
  const before = useRun.getState().playback;
  // A run that the user has paused stays paused through edits.
  const playback = {
    isPlaying: !before || before.isPlaying || before.isComplete,
    index: 0,
    length: 1,
    isComplete: false,
  };
  const inspected = useView.getState().inspection;
  const earlier = shown()?.scene ?? scene;
  show(
    { frame, scene, isCoarse: !!coarse },
    {
      status: isOutdated ? 'solving' : 'ready',
      fault: undefined,
      playback: evolves ? playback : undefined,
    },
  );
  if (inspected) await inspectNear(followedNode(earlier, scene, inspected.point));
  await play();
}

async function drive(): Promise<never> {
  for (;;) {
    if (!isOutdated) await new Promise<void>((resolve) => (wake = resolve));
    if (!isOutdated) continue;
    isOutdated = false;
    await solveNewest();
  }
}

function followLab(): void {
  const id = useScene.getState().scene.lab;
  loadLab(id).then(
    (lab) => id === useScene.getState().scene.lab && useRun.setState({ lab }),
    (error: unknown) => fail(faultOf(error)),
  );
}

const solvedPart = (scene: Scene): string =>
  JSON.stringify({ ...scene, title: '', ranges: {}, compare: undefined });

/** Solves whenever the scene changes; the newest edit wins. */
export function startDriver(): void {
  useScene.subscribe((state, before) => {
    const isNew = state.opened !== before.opened;
    if (isNew) {
      cost.nodes = 0;
      show(undefined, {
        playback: undefined,
        fault: undefined,
        ...(state.scene.lab !== before.scene.lab && { lab: undefined }),
      });
    }
    if (isNew || state.scene.lab !== before.scene.lab) followLab();
    const hasRested = before.dragging && !state.dragging && (asked.isCoarse || shown()?.isCoarse);
    if (
      isNew ||
      hasRested ||
      (state.scene !== before.scene && solvedPart(state.scene) !== solvedPart(before.scene))
    )
      outdate();
  });
  const stopWaiting = useRun.subscribe(({ status }) => {
    if (status === 'solving') return;
    stopWaiting();
    // Two frames on, the first picture has been painted.
    requestAnimationFrame(() => requestAnimationFrame(() => useRun.setState({ hasAnswered: true })));
  });
  followLab();
  void drive();
}

export function stopSolving(): void {
  isOutdated = false;
  connection.close();
  useRun.setState({ status: 'stopped', playback: undefined });
}

export const solveAgain = outdate;

export function togglePlaying(): void {
  const { playback } = useRun.getState();
  if (playback?.isComplete && playback.index === playback.length - 1) showFrame(0);
  setPlayback({ isPlaying: !playback?.isPlaying });
}

export function scrubTo(index: number): void {
  setPlayback({ isPlaying: false });
  showFrame(index);
}

export function stepForward(): void {
  wantsStep = true;
  setPlayback({ isPlaying: false });
}

export function keptFrames(): Frame[] {
  return history.frames;
}

/** A quick question for the worker that follows the edits. Slow ones belong in the pool. */
export function askSolver<T>(job: Job<T>): Promise<Answer<T>> {
  // A question gets the same patience as a solve.
  if (!connection.isBusy) asked = { ...asked, time: performance.now() };
  return connection.ask(job);
}

/** Asks the worker for the stencil and equation of the node nearest to a point. */
export async function inspectNear(point: Point): Promise<void> {
  const { playback } = useRun.getState();
  // The worker holds only the newest frame of a run.
  if (playback && playback.index < playback.length - 1) return;
  const node = nearestPoint(shown()?.frame.points ?? [], point);
  const { inspection: before } = useView.getState();
  const answer = await askSolver((solver) => solver.inspect(node));
  // The user may have closed the node's card meanwhile.
  if (answer === 'cancelled' || (before && !useView.getState().inspection)) return;
  useView.setState({ inspection: answer.value });
}
