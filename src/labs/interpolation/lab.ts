import { geometricRange } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import { withChanges } from '../paths';
import { loadTopics, type Topic } from '../topic';
import { dataHandles, withPoint } from './editing';
import { SETTINGS } from './settings';

const lab: Lab = {
  title: 'Interpolation',
  order: 0,
  uses: [],
  domain: [],
  settings: SETTINGS,
  readouts: { leaveOneOut: 'leave-one-out error', polynomialError: 'polynomial’s error' },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield (await import('./run')).interpolationFrame(params, scene, context);
  },
  handles: dataHandles,
  placing: {
    label: 'Add point',
    hint: 'Click to add a data point. In the plane, drag up or down from it to give its value.',
    add: withPoint,
  },
  async study(scene) {
    const { data, space } = readSettings(SETTINGS, scene.params, 'params');
    if (data.length) return undefined;
    const counts = space === 'line' ? geometricRange(10, 320, 6) : geometricRange(25, 800, 6);
    return {
      levels: counts.map((count) =>
        withChanges(scene, {
          'params.count': Math.round(count),
          'params.rival': undefined,
          'params.layer': undefined,
        }),
      ),
      spacing: { metric: 'spacing', label: 'point spacing h' },
    };
  },
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
