import { create } from 'zustand';
import type { Answer } from '../../../workers/connection';
import { nodeCount } from '../../labs/frame';
import type { StudyRequest } from '../../labs/lab';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import type { Summary } from '../../scene/summary';
import { studyFindings, type Findings, type StudyAxes } from '../studies/findings';
import { measure, pool, samplePoints } from './measuring';
import { shown, useRun } from './runStore';
import { useScene } from './sceneStore';

export interface StudyRun extends Findings {
  label: string;
  axes: StudyAxes;
  faults: string[];
}

interface ConvergenceState {
  current?: StudyRun;
  pinned: StudyRun[];
  isRunning: boolean;
}

export const useConvergence = create<ConvergenceState>(() => ({ pinned: [], isRunning: false }));

let controller = new AbortController();

function describe({ method, nodes, params, time }: Scene, usesMethod: boolean): string {
  const { id, kernel, ...rest } = method;
  const knobs = Object.entries(usesMethod ? rest : params).filter(([, value]) => typeof value !== 'object');
  const names = usesMethod ? [id, kernel, nodes.layout !== 'scattered' && nodes.layout, time?.scheme] : [];
  return (
    [...names, ...knobs.map(([key, value]) => `${key === 'epsilon' ? 'ε' : key} ${String(value)}`)]
      .filter(Boolean)
      .join(', ') || 'this scene'
  );
}

export function stopStudy(): void {
  controller.abort();
  useConvergence.setState({ isRunning: false });
}

async function outcome<T>(asked: Promise<Answer<T>>): Promise<T> {
  const answer = await asked;
  if (answer === 'cancelled') throw new UserError('The study was stopped.');
  if (answer.fault) throw new UserError(`The study could not be planned. ${answer.fault.message}`);
  return answer.value;
}

async function study(varied: StudyRequest['varied'], signal: AbortSignal): Promise<void> {
  const [frame, { lab }, { scene }] = [shown()?.frame, useRun.getState(), useScene.getState()];
  if (!frame) return;
  const plan = await lab?.study?.(scene, {
    varied,
    nodes: nodeCount(frame),
    eigenvalues: (trial) => outcome(pool.ask((solver) => solver.eigenvalues(trial), signal)),
    measure: (trial) => outcome(measure(trial, signal)),
  });
  if (!plan) throw new UserError('This scene has no convergence study; try Sweep a setting.');
  if (signal.aborted) return;
  const { levels, control, ...axes } = plan;
  const label = plan.label ?? describe(scene, !!lab?.uses.includes('method'));
  const needsProbes = !axes.quantity && (!frame.error || frame.time !== undefined);
  const probes = needsProbes ? samplePoints(frame) : [];
  const results: Summary[] = [];
  const faults: string[] = [];
  let controlled: Summary | undefined;
  const publish = (): void =>
    useConvergence.setState(({ pinned }) => ({
      current: { label, axes, faults: [...faults], ...studyFindings(axes, results, controlled) },
      // Steps and spacings cannot share an axis.
      pinned: pinned.filter((run) => (run.axes.spacing.metric === 'step') === (varied === 'step')),
    }));
  publish();

  await Promise.all(
    [...levels, ...(control ? [control] : [])].map(async (level) => {
      const answer = await measure({ ...level, probes }, signal);
      if (answer === 'cancelled' || signal.aborted) return;
      if (answer.fault) faults.push(answer.fault.message);
      else if (level === control) controlled = answer.value;
      else results.push(answer.value);
      publish();
    }),
  );
}

export async function runStudy(varied: StudyRequest['varied']): Promise<void> {
  controller.abort();
  const { signal } = (controller = new AbortController());
  useConvergence.setState({ isRunning: true });
  try {
    await study(varied, signal);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (!signal.aborted) useConvergence.setState({ isRunning: false });
  }
}

export function pinStudy(): void {
  useConvergence.setState(({ current, pinned }) => ({
    current: undefined,
    pinned: current ? [...pinned, current] : pinned,
  }));
}

// Pins outlast a change of scene within a lab, which is how lessons compare presets.
useScene.subscribe(({ opened, scene }, before) => {
  if (opened === before.opened) return;
  stopStudy();
  useConvergence.setState({ current: undefined, ...(scene.lab !== before.scene.lab && { pinned: [] }) });
});
