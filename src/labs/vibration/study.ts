import { Domain } from '../../geometry/domain';
import type { Shape } from '../../geometry/shapes';
import { clamp } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { spacingOf } from './mesh';
import { METHODS, SETTINGS } from './settings';

/** Of the finest spacing. The cantilever of Table 1 gets 4, 5, 6, 8 and 10 square cells across. */
const MULTIPLES = [5 / 2, 2, 5 / 3, 5 / 4, 1];
const STUDY_CELLS = 1600;

/** The chosen mode's frequency by one method, down to half the scene's spacing where that is quick. */
export function frequencyStudy(scene: Scene, shapes: Shape[]): Study {
  const params = readSettings(SETTINGS, scene.params, 'params');
  const domain = new Domain(shapes, scene.constants);
  const spacing = spacingOf(domain, params);
  const finest = clamp(Math.sqrt(domain.area / STUDY_CELLS), spacing / 2, spacing);
  const method = params.method === 'all' ? 'modified' : params.method;
  return {
    levels: MULTIPLES.map((multiple) =>
      withChanges(scene, { 'params.method': method, 'params.spacing': multiple * finest }),
    ),
    label:
      method === 'elements'
        ? METHODS[method]
        : `${METHODS[method]}, support ${params.support}, Gauss ${params.gauss}`,
    spacing: { metric: 'spacing', label: 'spacing h' },
    quantity: { metric: method, label: `mode ${params.mode} (Hz)` },
    note: 'Pin the run and choose another method to compare them.',
  };
}
