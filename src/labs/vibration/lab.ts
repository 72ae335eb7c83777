import type { Shape } from '../../geometry/shapes';
import { isPlace, readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { EDGES, METHODS, SETTINGS } from './settings';

const BEAM: Shape[] = [{ name: 'beam', shape: 'rectangle', from: [0, 0], to: [0.1, 0.01] }];

const lab: Lab = {
  title: 'Vibration',
  order: 11,
  uses: ['domain', 'boundary'],
  domain: BEAM,
  edges: [EDGES],
  view: { showsContours: false, showsNodes: false },
  settings: SETTINGS,
  readouts: {
    ...Object.fromEntries(Object.entries(METHODS).map(([id, label]) => [id, `${label} (Hz)`])),
    reference: 'published reference',
  },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield* (await import('./run')).vibrationFrames(scene, scene.domain ?? BEAM, params, context);
  },
  handles({ params: { cell } }) {
    if (!isPlace(cell)) return [];
    return [
      {
        label: SETTINGS.cell.label,
        point: cell,
        move: (to) => ({ 'params.cell': to }),
        remove: () => ({ 'params.cell': undefined }),
      },
    ];
  },
  placing: {
    label: 'Support box',
    hint: 'Click a cell to see which nodes each method uses at its Gauss points.',
    add: (_, point, toward) => ({ 'params.cell': toward ?? point }),
  },
  study: async (scene) => (await import('./study')).frequencyStudy(scene, scene.domain ?? BEAM),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
