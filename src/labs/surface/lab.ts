import { readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { SETTINGS } from './settings';

const lab: Lab = {
  title: 'Surfaces',
  order: 8,
  uses: [],
  domain: [],
  settings: SETTINGS,
  readouts: {
    eigenvalue: 'λ',
    exactEigenvalue: 'exact λ',
    loss: 'loss',
    relativeError: 'relative error',
    clusterError: 'cluster error',
  },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    if (params.task === 'network')
      yield* (await import('./network/run')).networkFrames(scene, params, context);
    else yield (await import('./run')).ghostFrame(scene, params, context);
  },
  study: async (scene, { nodes }) => (await import('./study')).cloudStudy(scene, nodes),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
