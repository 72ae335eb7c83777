import type { Shape } from '../../geometry/shapes';
import { readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { SETTINGS } from './settings';

const RING: Shape[] = [
  { name: 'outer', shape: 'ellipse', center: [0, 0], radii: [1.5, 0.5] },
  { name: 'hole', shape: 'circle', center: [0, 0], radius: 0.2, op: 'subtract' },
];

const lab: Lab = {
  title: 'Inverse problems',
  order: 12,
  uses: ['domain'],
  domain: RING,
  settings: SETTINGS,
  readouts: { relativeError: 'relative error', temperatureError: 'error of u' },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield (await import('./run')).inverseFrame(scene, scene.domain ?? RING, params, context);
  },
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
