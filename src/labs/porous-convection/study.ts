import { geometricRange } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { finestGrid } from './grid';
import { SETTINGS } from './settings';

/** About the paper's finest grid. */
const STUDY_NODES = 1000;

/** The Nusselt number on up to five even grids. */
export function gridStudy(scene: Scene): Study {
  const { aspect } = readSettings(SETTINGS, scene.params, 'params');
  const finest = finestGrid(aspect, STUDY_NODES);
  const grids = geometricRange(Math.max(6, finest / 3), finest, 5).map((grid) => 2 * Math.round(grid / 2));
  return {
    levels: [...new Set(grids)].map((grid) => withChanges(scene, { 'params.grid': grid })),
    spacing: { metric: 'spacing', label: 'mean spacing' },
    quantity: { metric: 'nusselt', label: 'Nusselt number' },
  };
}
