import { hasInterval } from '../../geometry/region';
import { geometricRange } from '../../math/vector';
import { loadMethod } from '../../methods/catalogue';
import { MOST_DENSE_NODES } from '../../methods/method';
import type { Study, StudyRequest } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { evolves, usesEvolvingMethods } from './kind';

/** The scene with about `wanted` nodes in place of its `present` number, graded the same way. A layout replaces listed nodes. */
export function withNodeCount(scene: Scene, present: number, wanted: number): Scene {
  const { spacing, points } = scene.nodes;
  const stretch = (present / wanted) ** (hasInterval(scene.domain) ? 1 : 1 / 2);
  return withChanges(scene, {
    'nodes.points': undefined,
    ...(spacing === undefined || points
      ? { 'nodes.count': Math.round(wanted), 'nodes.spacing': undefined }
      : { 'nodes.spacing': `(${spacing})*${stretch.toPrecision(6)}` }),
  });
}

/** The first frame of an evolving run is only a part of its cost: the first step has yet to factor its matrix. */
const DRAG_BUDGET_MS = { steady: 60, evolving: 25 };

/** Fewer nodes under the same step, which they leave at least as stable. */
export function coarsenedScene(
  scene: Scene,
  last: { nodes: number; milliseconds: number },
): Scene | undefined {
  const budget = DRAG_BUDGET_MS[evolves(scene) ? 'evolving' : 'steady'];
  const wanted = Math.max(300, (last.nodes * budget) / last.milliseconds);
  return wanted < 0.7 * last.nodes ? withNodeCount(scene, last.nodes, wanted) : undefined;
}

/** Six levels over a 32-fold range of node counts (less for dense methods), round the present one where that is quick. */
export async function refinementStudy(scene: Scene, request: StudyRequest): Promise<Study> {
  if (usesEvolvingMethods(scene)) return (await import('./evolve/studies')).evolvingStudy(scene, request);
  const { nodes } = request;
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
