import { logSlope } from '../../math/vector';
import type { Frame } from '../frame';
import type { SceneDraft } from '../scene';

type Solve = (scene: SceneDraft) => Promise<Frame>;

export async function maxError(solve: Solve, scene: SceneDraft): Promise<number> {
  return (await solve(scene)).error?.max ?? NaN;
}

/** The slope of the maximum error against the node spacing, over some node counts. */
export async function observedOrder(solve: Solve, scene: SceneDraft, counts: number[]): Promise<number> {
  const [spacings, errors]: number[][] = [[], []];
  for (const count of counts) {
    const { metrics, error } = await solve({ ...scene, nodes: { ...scene.nodes, count } });
    spacings.push(metrics.spacing);
    errors.push(error?.max ?? NaN);
  }
  return logSlope(spacings, errors);
}
