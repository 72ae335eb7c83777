import { Domain } from '../../geometry/domain';
import type { Shape } from '../../geometry/shapes';
import { clamp, geometricRange } from '../../math/vector';
import { readSettings, settingValues } from '../../methods/settings';
import type { Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { FEW_NODES, FEWEST_ON_A_LOOP, LEAST_FLATNESS, MAX_INTERFACE_NODES, SETTINGS } from './settings';

const DRAG_SAMPLES = 3000;
/** A formula may be slower than v. Within this factor, a scene that had no warning is still never refused. */
const MOST_STRETCH = 3;
/** Room for the rounding of node counts. */
const MARGIN = 0.95;

/** A rougher picture, on nodes as far apart as they can be without a warning of their own. */
export function coarsenedWave(scene: Scene): Scene {
  const values = settingValues(SETTINGS, scene.params);
  const [frequency, outerSpeed, innerSpeed, spacing, shape, samples] = (
    ['frequency', 'outerSpeed', 'innerSpeed', 'spacing', 'shape', 'samples'] as const
  ).map((key) => Number(values[key]));
  const wavelength = Math.min(outerSpeed, innerSpeed) / frequency;
  const widest = Math.min(
    (MARGIN * wavelength) / FEW_NODES,
    (MARGIN * shape) / LEAST_FLATNESS,
    MOST_STRETCH * spacing,
  );
  return withChanges(scene, {
    'params.samples': Math.min(samples, DRAG_SAMPLES),
    ...(widest > spacing && { 'params.spacing': widest, 'params.interfaceNodes': 'auto' }),
  });
}

const STUDY_NODES = 2000;

/** Five spacings over a factor of 2.5, down to half the scene's where that is quick. */
export function spacingStudy(scene: Scene, shapes: Shape[]): Study {
  const { area } = new Domain(shapes, scene.constants);
  const { spacing, interfaceNodes, frequency, shape, jitter } = readSettings(
    SETTINGS,
    scene.params,
    'params',
  );
  const finest = clamp(Math.sqrt(area / STUDY_NODES), spacing / 2, spacing);
  return {
    levels: geometricRange(2.5 * finest, finest, 5).map((level) =>
      withChanges(scene, {
        'params.spacing': level,
        'params.interfaceNodes':
          interfaceNodes === 'auto'
            ? 'auto'
            : clamp(Math.round((interfaceNodes * spacing) / level), FEWEST_ON_A_LOOP, MAX_INTERFACE_NODES),
      }),
    ),
    label: `${frequency} Hz, c = ${shape}${jitter ? `, irregularity ${jitter}` : ''}`,
    spacing: { metric: 'spacing', label: 'node spacing (m)' },
    note: 'The interface is refined with the lattice, and c is held.',
  };
}
