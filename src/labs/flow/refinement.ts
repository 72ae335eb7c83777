import { geometricRange } from '../../math/vector';
import { withNodeCount } from '../equation/refinement';
import type { Study, StudyRequest } from '../lab';
import type { Scene } from '../scene';

/** Fewer nodes than this cannot hold a wake together. */
const DRAG_NODES = 1200;
const FEWEST_NODES = 300;

export function coarsenedFlow(scene: Scene, { nodes }: { nodes: number }): Scene | undefined {
  return nodes > 1.5 * DRAG_NODES ? withNodeCount(scene, nodes, DRAG_NODES) : undefined;
}

/** Every level is a whole run, so there are only four, and they end at the scene's own nodes unless those are few. */
export function flowStudy(scene: Scene, { nodes }: StudyRequest): Promise<Study> {
  const coarsest = Math.max(FEWEST_NODES, nodes / 6);
  return Promise.resolve({
    levels: geometricRange(coarsest, Math.max(nodes, 4 * coarsest), 4).map((count) =>
      withNodeCount(scene, nodes, count),
    ),
    spacing: { metric: 'spacing', label: 'node spacing h' },
    note: scene.exact
      ? undefined
      : 'Each run is read at its end, so a flow that never settles differs in phase too.',
  });
}
