import type { Shape } from '../../geometry/shapes';
import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { coarsenedScene, refinementStudy } from './refinement';

const UNIT_SQUARE: Shape[] = [
  {
    name: 'square',
    shape: 'polygon',
    points: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
  },
];

const lab: Lab = {
  title: 'Equations on drawn domains',
  order: 1,
  uses: ['equation', 'domain', 'boundary', 'nodes', 'method'],
  domain: UNIT_SQUARE,
  settings: {},
  async *run(scene, context) {
    const { solveSteady } = await import('./steady');
    yield await solveSteady(scene, scene.domain ?? UNIT_SQUARE, context);
  },
  objections: async (scene, stages) =>
    (await import('./setUp')).methodObjections(scene, scene.domain ?? UNIT_SQUARE, stages),
  coarsen: coarsenedScene,
  study: refinementStudy,
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
