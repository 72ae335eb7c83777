import { create } from 'zustand';
import { nodeCount } from '../../labs/frame';
import type { Study } from '../../labs/lab';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import type { Summary } from '../../scene/summary';
import { roundOffLevel, type Refinement } from '../../solvers/convergence';
import { measure, probeDifference, samplePoints } from './measuring';
import { shown, useRun } from './runStore';
import { useScene } from './sceneStore';

export interface StudyRun {
  label: string;
  axes: Omit<Study, 'levels'>;
  /** Errors are differences from the finest run so far, because no exact solution is known. */
  isRelative: boolean;
  /** With `axes.quantity`, `error` holds that quantity. */
  points: Refinement[];
  faults: string[];
}

interface ConvergenceState {
  current?: StudyRun;
  pinned: StudyRun[];
  isRunning: boolean;
}

export const useConvergence = create<ConvergenceState>(() => ({ pinned: [], isRunning: false }));

let controller = new AbortController();

function describe({ method, nodes, params }: Scene, usesMethod: boolean): string {
  const { id, kernel, ...rest } = method;
  const knobs = Object.entries(usesMethod ? rest : params).filter(([, value]) => typeof value !== 'object');
  const names = usesMethod ? [id, kernel, nodes.layout !== 'scattered' && nodes.layout] : [];
  return (
    [...names, ...knobs.map(([key, value]) => `${key === 'epsilon' ? 'ε' : key} ${String(value)}`)]
      .filter(Boolean)
      .join(', ') || 'this scene'
  );
}

function pointsOf(results: Summary[], { axes, isRelative }: StudyRun): Refinement[] {
  const spacingOf = (run: Summary): number => run.metrics[axes.spacing.metric];
  const runs = results.toSorted((a, b) => spacingOf(b) - spacingOf(a));
  const finest = runs[runs.length - 1];
  return (isRelative ? runs.slice(0, -1) : runs).map((run) => ({
    spacing: spacingOf(run),
    error: axes.quantity
      ? run.metrics[axes.quantity.metric]
      : (run.error?.max ?? probeDifference(run, finest)),
    noise: roundOffLevel(run.metrics.magnitude ?? 0, (isRelative ? finest : run).metrics.condition),
  }));
}

export function stopStudy(): void {
  controller.abort();
  useConvergence.setState({ isRunning: false });
}

export async function runStudy(): Promise<void> {
  const [now, { lab }] = [shown(), useRun.getState()];
  const study = now && (await lab?.study?.(now.scene, nodeCount(now.frame)));
  if (!now) return;
  if (!study) throw new UserError('This scene has no convergence study; try Sweep a setting.');
  controller.abort();
  const { signal } = (controller = new AbortController());
  const { levels, ...axes } = study;
  const isRelative = !now.frame.error && !axes.quantity;
  let run: StudyRun = {
    label: describe(now.scene, !!lab?.uses.includes('method')),
    axes,
    isRelative,
    points: [],
    faults: [],
  };
  useConvergence.setState({ current: run, isRunning: true });

  const probes = isRelative ? samplePoints(now.frame) : [];
  const results: Summary[] = [];
  await Promise.all(
    levels.map(async (level) => {
      const answer = await measure({ ...level, probes }, signal);
      if (answer === 'cancelled' || signal.aborted) return;
      if (answer.fault) run = { ...run, faults: [...run.faults, answer.fault.message] };
      else {
        results.push(answer.value);
        run = { ...run, points: pointsOf(results, run) };
      }
      useConvergence.setState({ current: run });
    }),
  );
  if (!signal.aborted) useConvergence.setState({ isRunning: false });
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
