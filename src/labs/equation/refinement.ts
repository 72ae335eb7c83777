import { geometricRange } from '../../math/vector';
import { loadMethod } from '../../methods/catalogue';
import { MOST_DENSE_NODES } from '../../methods/method';
import type { Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';

/** The scene with about `wanted` nodes in place of its `present` number, graded the same way. */
export function withNodeCount(scene: Scene, present: number, wanted: number): Scene {
  const { spacing } = scene.nodes;
  if (spacing === undefined) return withChanges(scene, { 'nodes.count': Math.round(wanted) });
  return withChanges(scene, {
    'nodes.spacing': `(${spacing})*${Math.sqrt(present / wanted).toPrecision(6)}`,
  });
}

const DRAG_BUDGET_MS = 60;

export function coarsenedScene(
  scene: Scene,
  last: { nodes: number; milliseconds: number },
): Scene | undefined {
  const wanted = Math.max(300, (last.nodes * DRAG_BUDGET_MS) / last.milliseconds);
  return wanted < 0.7 * last.nodes ? withNodeCount(scene, last.nodes, wanted) : undefined;
}

/** Six levels over a 32-fold range of node counts (less for dense methods), round the present one where that is quick. */
export async function refinementStudy(scene: Scene, nodes: number): Promise<Study> {
  const { maxNodes } = await loadMethod(scene.method.id, {});
  const isDense = maxNodes < MOST_DENSE_NODES;
  const finest = isDense
    ? Math.min(0.95 * maxNodes, Math.max(800, nodes))
    : Math.min(0.95 * maxNodes, Math.max(nodes, Math.min(Math.max(8 * nodes, 8000), 32_000)));
  return {
    levels: geometricRange(finest / (isDense ? 12 : 32), finest, 6).map((count) =>
      withNodeCount(scene, nodes, count),
    ),
    spacing: { metric: 'spacing', label: 'node spacing h' },
    ...(scene.params.task === 'eigenmodes' && { quantity: { metric: 'eigenvalue', label: 'eigenvalue λ' } }),
  };
}
