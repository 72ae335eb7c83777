import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { ARCH, SETTINGS } from './settings';

const lab: Lab = {
  title: 'Vector Poisson',
  order: 4.5,
  uses: ['domain', 'nodes'],
  domain: ARCH,
  settings: SETTINGS,
  readouts: { blindError: 'curvature-blind error' },
  async *run(scene, context) {
    yield (await import('./run')).vectorFrame(scene, scene.domain ?? ARCH, context);
  },
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
