import { clamp, geometricRange } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { SETTINGS } from './settings';

const FINEST = { least: 4000, most: 12_000 };

/** Five clouds, over a factor of eight in their points. A network's error does not follow the spacing. */
export function cloudStudy(scene: Scene, nodes: number): Study | undefined {
  const { task, cloud, pitch } = readSettings(SETTINGS, scene.params, 'params');
  if (task === 'network') return undefined;
  const finest = clamp(3 * nodes, FINEST.least, FINEST.most);
  const levels = geometricRange(finest / 8, finest, 5).map((count) =>
    withChanges(scene, {
      'params.spectrum': false,
      ...(cloud === 'grid'
        ? { 'params.pitch': pitch * Math.sqrt(nodes / count) }
        : { 'params.points': Math.round(count) }),
    }),
  );
  return {
    levels,
    spacing: { metric: 'spacing', label: 'mean spacing' },
    quantity: task === 'modes' ? { metric: 'eigenvalue', label: 'eigenvalue λ' } : undefined,
  };
}
