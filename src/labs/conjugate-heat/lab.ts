import type { Shape } from '../../geometry/shapes';
import { FLOW_EDGES } from '../flow/edges';
import type { Lab } from '../lab';
import { solvedPart, type Scene } from '../scene';
import { loadTopics, type Topic } from '../topic';
import { HEAT_EDGES } from './edges';
import { SETTINGS } from './settings';

const BOX: Shape[] = [{ name: 'box', shape: 'rectangle', from: [0, 0], to: [1, 1] }];

/** The same nodes can carry the run on under other settings and conditions. */
function fixedPart(scene: Scene): string {
  return JSON.stringify({ ...solvedPart(scene), params: 0, boundary: 0, probes: 0 });
}

const lab: Lab = {
  title: 'Heat in fluids and solids',
  order: 5,
  uses: ['domain', 'boundary', 'nodes'],
  domain: BOX,
  edges: [FLOW_EDGES, HEAT_EDGES],
  view: { operation: 'subtract', showsContours: true, showsNodes: false },
  settings: SETTINGS,
  readouts: { heatIn: 'heat in', interfaceHeat: 'solids to fluid', imbalance: 'imbalance' },
  async *run(scene, context) {
    yield* (await import('./run')).heatFrames(scene, scene.domain ?? BOX, context);
  },
  resumes: (before, after) => fixedPart(before) === fixedPart(after),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
