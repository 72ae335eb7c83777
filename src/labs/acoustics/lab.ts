import type { Shape } from '../../geometry/shapes';
import { isPlace, readSettings, settingValues } from '../../methods/settings';
import type { Handle, Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { coarsenedWave, spacingStudy } from './refinement';
import { SETTINGS } from './settings';

const DISC: Shape[] = [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }];

const lab: Lab = {
  title: 'Acoustics',
  order: 10,
  uses: ['domain'],
  domain: DISC,
  view: { operation: 'add', showsContours: false, showsNodes: false },
  settings: SETTINGS,
  readouts: { nodesPerWavelength: 'nodes to a wavelength', received: 'amplitude at the receiver' },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield* (await import('./run')).waveFrames(scene, scene.domain ?? DISC, params, context);
  },
  handles({ params }) {
    const values = settingValues(SETTINGS, params);
    return (['source', 'receiver'] as const).flatMap((key): Handle[] => {
      const point = values[key];
      if (!isPlace(point)) return [];
      return [{ label: SETTINGS[key].label, point, move: (to) => ({ [`params.${key}`]: to }) }];
    });
  },
  coarsen: coarsenedWave,
  study: async (scene) => spacingStudy(scene, scene.domain ?? DISC),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
