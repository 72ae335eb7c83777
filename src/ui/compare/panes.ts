import type { Answer } from '../../../workers/connection';
import type { Point } from '../../geometry/shapes';
import { frameCaption, nodeCount, type Frame } from '../../labs/frame';
import type { Scene } from '../../labs/scene';
import type { Summary } from '../../scene/summary';
import { measure, solveWhole } from '../state/measuring';
import { useRun } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { TOO_FINE, finerScene, hasFinerRun, referenceNote } from '../studies/reference';
import { useCompare } from './compareStore';
import { entrantScene } from './entrants';
import { withDifference } from './sharedFields';

/** What one entrant has given. While it is `solving` or `stopped`, the frame may be of an earlier scene. */
export interface Pane {
  status: 'solving' | 'ready' | 'failed' | 'stopped';
  scene: Scene;
  frame?: Frame;
  fault?: string;
  /** The caption of the frame, while that is from the middle of the present scene's run. */
  progress?: string;
  /** Set where a finer run stands in for the exact solution. */
  reference?: { status: Pane['status']; note: string };
}

/** How long a superseded solve may go on: a short one is cheaper to finish than its worker is to replace. */
const PATIENCE_MS = 600;

const announce = (): void => useCompare.setState(({ version }) => ({ version: version + 1 }));

/** Finer runs of the present problem, by the scene that asks for each. Panes on the same nodes share one. */
let references = {
  problem: '',
  controller: new AbortController(),
  runs: new Map<string, Promise<Answer<Summary>>>(),
};

function dropReferences(problem = ''): void {
  references.controller.abort();
  references = { problem, controller: new AbortController(), runs: new Map() };
}

function referenceRun(scene: Scene, frame: Frame): Promise<Answer<Summary>> {
  const count = nodeCount(frame);
  const finer = finerScene(scene, count, count);
  if (!finer) return Promise.resolve({ fault: { message: TOO_FINE } });
  const probes = Array.from({ length: count }, (_, i): Point => [
    frame.points[2 * i],
    frame.points[2 * i + 1],
  ]);
  const key = JSON.stringify(probes);
  const run = references.runs.get(key) ?? measure({ ...finer, probes }, references.controller.signal);
  references.runs.set(key, run);
  return run;
}

/** Keeps one pane up to date with its scene; the newest edit wins. */
class Follower {
  pane: Pane;
  private wanted: Scene;
  private key = '';
  private running?: { controller: AbortController; since: number };

  constructor(scene: Scene) {
    this.wanted = scene;
    this.pane = { status: 'solving', scene };
  }

  follows(scene: Scene): boolean {
    return this.key === JSON.stringify(scene);
  }

  follow(scene: Scene): void {
    if (this.follows(scene)) return;
    [this.wanted, this.key] = [scene, JSON.stringify(scene)];
    // Another method's picture must not stand under this one's name.
    this.pane =
      scene.method.id === this.pane.scene.method.id
        ? { ...this.pane, status: 'solving', progress: undefined }
        : { status: 'solving', scene };
    if (!this.running) return void this.solve();
    const { controller, since } = this.running;
    setTimeout(() => controller.abort(), since + PATIENCE_MS - performance.now());
  }

  stop(): void {
    this.running?.controller.abort();
    this.running = undefined;
    if (this.pane.status !== 'solving') return;
    this.key = '';
    this.pane = { ...this.pane, status: 'stopped' };
  }

  private async solve(): Promise<void> {
    const scene = this.wanted;
    const running = (this.running = { controller: new AbortController(), since: performance.now() });
    const answer = await solveWhole(scene, running.controller.signal, (frame) => {
      if (this.running !== running || scene !== this.wanted) return;
      this.pane = { status: 'solving', scene, frame, progress: frameCaption(frame) };
      announce();
    });
    if (this.running !== running) return;
    this.running = undefined;
    const isCurrent = scene === this.wanted;
    if (answer !== 'cancelled' && isCurrent)
      this.pane = {
        status: answer.fault ? 'failed' : 'ready',
        scene,
        frame: answer.value,
        fault: answer.fault?.message,
      };
    else if (answer !== 'cancelled' && answer.value && scene.method.id === this.wanted.method.id)
      this.pane = { status: 'solving', scene, frame: answer.value };
    if (isCurrent) void this.refer();
    else void this.solve();
    announce();
  }

  /** Measures a frame that has no error against a finer run, once things are at rest. */
  async refer(): Promise<void> {
    const { status, scene, frame, reference } = this.pane;
    const { lab } = useRun.getState();
    if (status !== 'ready' || !frame || frame.error || !lab || !hasFinerRun(lab, frame)) return;
    if (useScene.getState().dragging || (reference && reference.status !== 'stopped')) return;
    const note = 'No exact solution is given, so a finer run is being solved to stand in for it.';
    const waiting = (this.pane = { ...this.pane, reference: { status: 'solving', note } });
    const answer = await referenceRun(scene, frame);
    if (this.pane !== waiting) return;
    if (answer === 'cancelled')
      this.pane = { ...waiting, reference: { status: 'stopped', note: 'The finer run was stopped.' } };
    else if (answer.fault) {
      const reason = `No finer run to measure against: ${answer.fault.message}`;
      this.pane = { ...waiting, reference: { status: 'failed', note: reason } };
    } else {
      const { probes, nodes } = answer.value;
      this.pane = {
        ...waiting,
        frame: withDifference(
          frame,
          probes.map(({ u }) => u),
        ),
        reference: { status: 'ready', note: referenceNote(nodes) },
      };
    }
    announce();
  }
}

let followers: Follower[] = [];

export function currentPanes(): Pane[] {
  return followers.map(({ pane }) => pane);
}

export function usePanes(): Pane[] {
  useCompare((state) => state.version);
  return currentPanes();
}

/** Solves each entrant whose scene has changed, or was stopped. */
export function solvePanes(): void {
  const { scene } = useScene.getState();
  const problem = JSON.stringify(entrantScene(scene, { id: '' }));
  if (problem !== references.problem) dropReferences(problem);
  const scenes = (scene.compare ?? []).map((entrant) => entrantScene(scene, entrant));
  // An entrant that has only moved up the list keeps its result.
  const spare = new Set(followers);
  const take = (follower: Follower | undefined): Follower | undefined =>
    follower && spare.delete(follower) ? follower : undefined;
  const unchanged = scenes.map((wanted, i) =>
    followers[i]?.follows(wanted) ? take(followers[i]) : undefined,
  );
  followers = scenes
    .map((wanted, i) => unchanged[i] ?? take([...spare].find((other) => other.follows(wanted))))
    .map((follower, i) => follower ?? take(followers[i]) ?? new Follower(scenes[i]));
  for (const follower of spare) follower.stop();
  followers.forEach((follower, i) => {
    follower.follow(scenes[i]);
    void follower.refer();
  });
  announce();
}

export function stopPanes(): void {
  dropReferences();
  for (const follower of followers) follower.stop();
  announce();
}

/** Keeps the panes solved until the function that it returns is called. */
export function followComparison(): () => void {
  const clear = (): void => {
    stopPanes();
    followers = [];
  };
  solvePanes();
  const stop = useScene.subscribe((state, before) => {
    if (state.opened !== before.opened) clear();
    if (state.scene !== before.scene || state.dragging !== before.dragging || !followers.length) solvePanes();
  });
  return () => {
    stop();
    clear();
  };
}
