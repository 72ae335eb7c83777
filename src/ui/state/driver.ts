import { Connection, type Answer, type Job } from '../../../workers/connection';
import { nearestPoint } from '../../geometry/nearestPoint';
import type { Point } from '../../geometry/shapes';
import { loadLab } from '../../labs/catalogue';
import { nodeCount, type Frame } from '../../labs/frame';
import type { Lab, RunContext } from '../../labs/lab';
import { solvedPart, type Scene } from '../../labs/scene';
import { faultOf, type Fault } from '../../math/errors';
import { clamp } from '../../math/vector';
import { followedNode } from '../../scene/nodeEdits';
import { FrameHistory } from './frameHistory';
import { show, shown, useRun, type Playback } from './runStore';
import { useScene } from './sceneStore';
import { USUAL_VIEW, useView } from './viewStore';

/** How long a superseded solve may go on. A short one is cheaper to finish than its worker is to replace. */
const PATIENCE_MS = { edit: 500, drag: 1500, coarse: 150 };
const FRAME_MS = 25;
/** A run of few frames is slowed to last this long. */
const LEAST_RUN_MS = 3000;
const LONGEST_FRAME_MS = 500;
/** A run that takes up a change within this time is never said to be solving. */
const SEAMLESS_MS = 300;

export type Stroke = (frame: Frame) => Frame;

const connection = new Connection();
let history = new FrameHistory();
let isOutdated = true;
/** Some change since the last start rules out going on from the frame on show. */
let mustRestart = true;
/** What has been painted since the last start. It is drawn at once, over whichever frame is on show. */
let strokes: Stroke[] = [];
let wantsStep = false;
let shownAt = 0;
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

function isAtEnd({ index, length, isComplete }: Playback): boolean {
  return shown()?.frame.progress === 1 || (isComplete && index === length - 1);
}

/** Whether the next start takes up the frame on show, in place of the initial data. */
function goesOn(): boolean {
  const { playback } = useRun.getState();
  if (mustRestart || !playback || !shown()) return false;
  return strokes.length > 0 || (playback.index > 0 && !isAtEnd(playback));
}

function outdate(canResume: boolean): void {
  isOutdated = true;
  mustRestart ||= !canResume;
  if (!goesOn()) useRun.setState({ status: 'solving' });
  wake();
  clearTimeout(impatience);
  // Under a moving hand, each change would end the worker before the run had moved.
  if (!connection.isBusy || (goesOn() && isHandled())) return;
  const kind = !useScene.getState().dragging ? 'edit' : coarseScene() && !asked.isCoarse ? 'coarse' : 'drag';
  impatience = setTimeout(
    () => isOutdated && connection.close(),
    asked.time + PATIENCE_MS[kind] - performance.now(),
  );
}

/** Whether changes are streaming in from a slider or the brush. */
function isHandled(): boolean {
  return strokes.length > 0 || useScene.getState().dragging === 'slider';
}

function painted(frame: Frame): Frame {
  return strokes.reduce((result, stroke) => stroke(result), frame);
}

/** Waits for any change to the scene or the playback, or for at most this long. */
function nap(milliseconds?: number): Promise<void> {
  return new Promise((resolve) => {
    wake = resolve;
    if (milliseconds !== undefined) setTimeout(resolve, milliseconds);
  });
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
  shownAt = performance.now();
  show({ ...now, frame: painted(frames[index]) }, { playback: { ...playback, index } });
  // The weights were those of another frame.
  if (useView.getState().inspection) useView.setState({ inspection: undefined });
}

/** Adds the next frame to the history. False if the run has been overtaken by a change. */
async function pullFrame(): Promise<boolean> {
  const answer = await ask((solver) => solver.next());
  if (answer === 'cancelled' || (isOutdated && (mustRestart || !answer.value))) return false;
  if (!answer.value) {
    if (answer.fault) fail(answer.fault);
    setPlayback({ isComplete: true, isPlaying: false, hasFailed: !!answer.fault });
    return true;
  }
  history.add(answer.value);
  const { frames } = history;
  const now = shown()?.frame.time ?? 0;
  const index = frames.findLastIndex(({ time = 0 }) => time <= now);
  setPlayback({ length: frames.length, index: Math.max(0, index) });
  return true;
}

/** How long the frame at `index` has yet to stay on show. */
function timeLeft(index: number): number {
  const [from, to] = [index, index + 1].map((i) => history.frames[i].progress ?? 0);
  return shownAt + clamp((to - from) * LEAST_RUN_MS, FRAME_MS, LONGEST_FRAME_MS) - performance.now();
}

/**
 * Plays until the scene changes. The worker is asked for a frame as soon as the last is on show, so that it computes
 * while the page paints. Under a moving hand, each start is followed by one frame, or the run would stand still.
 */
async function play(): Promise<void> {
  let hasMoved = false;
  for (let { playback } = useRun.getState(); playback; { playback } = useRun.getState()) {
    const { isPlaying, index, length, isComplete } = playback;
    if (isOutdated && (hasMoved || mustRestart || !isPlaying || !isHandled())) return;
    if (!isPlaying && !wantsStep) await nap();
    else if (index < length - 1 && !wantsStep && timeLeft(index) > 0) await nap(timeLeft(index));
    else if (index < length - 1) {
      [hasMoved, wantsStep] = [true, false];
      showFrame(index + 1);
    } else if (isComplete) {
      wantsStep = false;
      setPlayback({ isPlaying: false });
    } else if (!(await pullFrame())) return;
  }
}

function noteCost(frame: Frame, isCoarse: boolean): void {
  if (frame.timings?.nodes === undefined) return;
  cost.perNode = frame.timings.total / nodeCount(frame);
  if (!isCoarse) cost.nodes = nodeCount(frame);
}

/** The frame to go on from, and how many frames before it stay. A finished run's clock starts again. */
function resumption(): { resume?: RunContext['resume']; kept: number } {
  const [frame, { playback }] = [shown()?.frame, useRun.getState()];
  if (!frame || !playback || !goesOn()) return { kept: 0 };
  const { time, fields, progress } = frame;
  return progress === 1
    ? { resume: { time: 0, fields }, kept: 0 }
    : { resume: { time, fields }, kept: playback.index };
}

async function solveNewest(): Promise<void> {
  const { scene, opened } = useScene.getState();
  const coarse = coarseScene();
  const { resume, kept } = resumption();
  const before = useRun.getState().playback;
  const wasAtEnd = !before || isAtEnd(before);
  [mustRestart, strokes] = [false, []];
  const slow = setTimeout(() => useRun.setState({ status: 'solving' }), SEAMLESS_MS);
  const answer = await ask((solver) => solver.start(coarse ?? scene, resume), !!coarse);
  clearTimeout(slow);
  if (answer === 'cancelled' || answer.fault) mustRestart ||= !resume;
  if (answer === 'cancelled' || opened !== useScene.getState().opened) return;
  if (answer.fault) {
    setPlayback({ hasFailed: false });
    return fail(answer.fault);
  }
  const frame = answer.value;
  if (!frame) return;
  noteCost(frame, !!coarse);
  if (kept) history.cutAt(kept);
  else history = new FrameHistory();
  const evolves = frame.time !== undefined && (frame.progress !== 1 || kept > 0);
  if (evolves) history.add(frame);
  if (!kept) shownAt = performance.now();
  const { length } = history.frames;
  // A run that the user has paused stays paused through edits.
  const playsUnasked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const isPlaying = (wasAtEnd && playsUnasked) || (useRun.getState().playback?.isPlaying ?? playsUnasked);
  const playback = { isPlaying, index: length - 1, length, isComplete: false };
  const inspected = useView.getState().inspection;
  const earlier = shown()?.scene ?? scene;
  show(
    { frame: painted(frame), scene, isCoarse: !!coarse },
    {
      status: isOutdated && (mustRestart || !resume) ? 'solving' : 'ready',
      fault: undefined,
      playback: evolves ? playback : undefined,
    },
  );
  if (inspected) await inspectNear(followedNode(earlier, scene, inspected.point));
  await play();
}

async function drive(): Promise<never> {
  for (;;) {
    if (!isOutdated) await nap();
    if (!isOutdated) continue;
    isOutdated = false;
    await solveNewest();
  }
}

let labView: Lab['view'];

function enterLab(lab: Lab): void {
  if (lab.view !== labView) useView.setState({ ...USUAL_VIEW, ...lab.view });
  labView = lab.view;
  useRun.setState({ lab });
}

function followLab(): void {
  const id = useScene.getState().scene.lab;
  loadLab(id).then(
    (lab) => id === useScene.getState().scene.lab && enterLab(lab),
    (error: unknown) => fail(faultOf(error)),
  );
}

const runKey = (scene: Scene): string => JSON.stringify(solvedPart(scene));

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
    if (isNew || hasRested || (state.scene !== before.scene && runKey(state.scene) !== runKey(before.scene)))
      outdate(!isNew && !hasRested && !!useRun.getState().lab?.resumes?.(before.scene, state.scene));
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
  [isOutdated, mustRestart] = [false, true];
  connection.close();
  useRun.setState({ status: 'stopped', playback: undefined });
}

/** Solves the scene from its start, and plays it if it evolves. */
export function solveAgain(): void {
  outdate(false);
  setPlayback({ isPlaying: true });
}

/** Changes the state on show, from which the run then goes on. */
export function paint(stroke: Stroke): void {
  const now = shown();
  // The picture may be of a scene that has since been replaced.
  if (!now || mustRestart || useRun.getState().status === 'stopped') return;
  strokes.push(stroke);
  show({ ...now, frame: stroke(now.frame) });
  outdate(true);
}

export function togglePlaying(): void {
  const { playback } = useRun.getState();
  if (playback?.isComplete && playback.index === playback.length - 1) showFrame(0);
  // Only the newest frame can be examined, and it may be waiting for its turn.
  else if (playback?.isPlaying && playback.index === playback.length - 2) showFrame(playback.index + 1);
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
  // The worker holds only the newest frame of a run, and a pause mostly leaves the picture one short of it.
  if (playback && playback.index < playback.length - 2) return;
  if (playback && playback.index < playback.length - 1) showFrame(playback.length - 1);
  const node = nearestPoint(shown()?.frame.points ?? [], point);
  const { inspection: before } = useView.getState();
  const answer = await askSolver((solver) => solver.inspect(node));
  // The user may have closed the node's card meanwhile.
  if (answer === 'cancelled' || (before && !useView.getState().inspection)) return;
  useView.setState({ inspection: answer.value });
}
