import type { Shape } from '../../geometry/shapes';
import { geometricRange } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import { withChanges } from '../paths';
import { loadTopics, type Topic } from '../topic';
import { NODE_LIMITS, SETTINGS } from './settings';

const SQUARE: Shape[] = [{ name: 'square', shape: 'rectangle', from: [0, 0], to: [1, 1] }];

const lab: Lab = {
  title: 'Residual plateaus',
  order: 4.2,
  uses: [],
  domain: SQUARE,
  settings: SETTINGS,
  readouts: { meanError: 'mean error', pinningCost: 'sweeps, pinned over floating' },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield* (await import('./run')).plateauFrames(params, SQUARE, scene.probes, context);
  },
  async study(scene) {
    const finest = Math.max(8 * NODE_LIMITS.min, readSettings(SETTINGS, scene.params, 'params').nodes);
    return {
      levels: geometricRange(finest / 8, finest, 4).map((nodes) =>
        withChanges(scene, { 'params.nodes': Math.round(nodes), 'params.pin': 'none' }),
      ),
      spacing: { metric: 'spacing', label: 'node spacing h' },
    };
  },
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
