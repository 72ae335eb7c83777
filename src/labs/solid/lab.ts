import { readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { SETTINGS } from './settings';

const lab: Lab = {
  title: 'Solids',
  order: 9,
  uses: [],
  domain: [],
  settings: SETTINGS,
  readouts: { sliceAt: 'slice at', sampleRms: 'RMS error between nodes' },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield (await import('./run')).solidFrame(scene, params, context);
  },
  study: async (scene) => (await import('./study')).nodeStudy(scene),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
