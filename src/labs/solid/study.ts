import { clamp, geometricRange } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { LEAST_NODES, LEAST_SOURCES, SETTINGS } from './settings';

const COARSEST = 600;
const FINEST = 4800;

/** Stencils halve their spacing over four levels. Sources grow with the nodes, up to the scene's own numbers. */
export function nodeStudy(scene: Scene): Study {
  const { method, nodes, sources, known } = readSettings(SETTINGS, scene.params, 'params');
  const top = Math.max(nodes, 2 * LEAST_NODES);
  const counts =
    method === 'sources'
      ? geometricRange(Math.max(LEAST_NODES, top / 8), top, 4)
      : geometricRange(COARSEST, Math.max(nodes, FINEST), 4);
  return {
    levels: counts.map((count) =>
      withChanges(scene, {
        'params.nodes': Math.round(count),
        ...(method === 'sources' && {
          'params.sources': clamp(Math.round((sources * count) / top), LEAST_SOURCES, sources),
        }),
      }),
    ),
    spacing: { metric: 'spacing', label: 'node spacing' },
    quantity: known === 'none' ? { metric: 'sampleMean', label: 'mean of u at fixed points' } : undefined,
    note: method === 'sources' ? 'The sources grow in step with the nodes.' : undefined,
  };
}
