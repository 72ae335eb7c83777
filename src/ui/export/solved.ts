import type { Answer } from '../../../workers/connection';
import type { Frame } from '../../labs/frame';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import type { SystemPart } from '../../scene/matrixMarket';
import { Series } from '../../scene/series';
import { askSolver } from '../state/driver';
import { pool } from '../state/measuring';
import { shown, useRun } from '../state/runStore';
import { useScene } from '../state/sceneStore';

/** The scene that the picture was computed from. While that is the present one, it has the newest title too. */
export function picturedScene(): Scene {
  const now = shown();
  return now && useRun.getState().status !== 'ready' ? now.scene : useScene.getState().scene;
}

function valueOf<T>(answer: Answer<T>): T | undefined {
  if (answer === 'cancelled') return undefined;
  if (answer.fault) throw new UserError(answer.fault.message);
  return answer.value;
}

/** From the worker that holds the newest frame. */
export async function systemMtx(part: SystemPart): Promise<Blob> {
  const file =
    useRun.getState().status === 'ready' && valueOf(await askSolver((solver) => solver.systemFile(part)));
  if (!file) throw new UserError('There is no matrix to export, because the present scene is not solved.');
  return file;
}

/** A worker writes and compresses each frame. Gives nothing if it is aborted. */
export async function seriesZip(
  frames: Frame[],
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Blob | undefined> {
  const [series, scene] = [new Series(), picturedScene()];
  for (const [i, frame] of frames.entries()) {
    const packed = valueOf(await pool.ask((solver) => solver.packFrame(frame), signal));
    if (!packed) return undefined;
    series.add(frame.time, packed);
    onProgress((i + 1) / frames.length);
  }
  return series.finish(scene);
}
