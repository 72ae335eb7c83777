import { Pool } from '../../../workers/pool';
import type { Answer } from '../../../workers/connection';
import type { Point } from '../../geometry/shapes';
import { nodeCount, type Frame } from '../../labs/frame';
import type { Scene } from '../../labs/scene';
import { maxAbs, mean } from '../../math/vector';
import type { Summary } from '../../scene/summary';

export const pool = new Pool();

export function measure(scene: Scene, signal: AbortSignal): Promise<Answer<Summary>> {
  return pool.ask((solver) => solver.measure(scene), signal);
}

/** Interior nodes spread through a frame, at which runs on other nodes can be compared. */
export function samplePoints(frame: Frame, wanted = 200): Point[] {
  const interior = nodeCount(frame) - frame.boundaryCount;
  const count = Math.min(wanted, interior);
  return Array.from({ length: count }, (_, i) => {
    const node = frame.boundaryCount + Math.floor((i * interior) / count);
    return [frame.points[2 * node], frame.points[2 * node + 1]];
  });
}

/** The largest difference at the probes; up to a constant where only that is determined. */
export function probeDifference(run: Summary, reference: Summary): number {
  const differences = run.probes.map(({ u }, i) => u - reference.probes[i].u);
  const level = run.metrics.floatingPieces ? mean(differences) : 0;
  return maxAbs(differences.map((difference) => difference - level));
}
