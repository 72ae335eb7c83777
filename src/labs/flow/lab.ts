import type { Shape } from '../../geometry/shapes';
import type { Lab } from '../lab';
import { solvedPart, type Scene } from '../scene';
import { loadTopics, type Topic } from '../topic';
import { FLOW_EDGES, FLOW_VIEW } from './edges';
import { coarsenedFlow, flowStudy } from './refinement';
import { SETTINGS } from './settings';

/** Its edges are the bottom, right, top and left. */
const BOX: Shape[] = [{ name: 'box', shape: 'rectangle', from: [0, 0], to: [1, 1] }];

/** The same nodes can carry the flow on under other settings, marks, methods, and constants that cannot move them. */
function fixedPart(scene: Scene): string {
  const shapesNodes =
    scene.nodes.spacing !== undefined || scene.domain?.some(({ shape }) => shape === 'polar');
  const constants = shapesNodes && scene.constants;
  return JSON.stringify({ ...solvedPart(scene), constants, params: 0, boundary: 0, method: 0, probes: 0 });
}

const lab: Lab = {
  title: 'Incompressible flow',
  order: 4,
  uses: ['domain', 'boundary', 'nodes', 'method'],
  domain: BOX,
  edges: [FLOW_EDGES],
  methods: async () => (await import('../../methods/flow/catalogue')).FLOW_METHODS.loadAll(),
  view: FLOW_VIEW,
  settings: SETTINGS,
  readouts: {
    ghiaGap: 'gap to Ghia',
    drag: 'drag',
    lift: 'lift',
    strouhal: 'Strouhal number',
    change: 'rate of change',
  },
  async *run(scene, context) {
    yield* (await import('./run')).flowFrames(scene, scene.domain ?? BOX, context);
  },
  objections: async (scene, stages) =>
    (await import('./setUp')).flowObjections(scene, scene.domain ?? BOX, stages),
  resumes: (before, after) => fixedPart(before) === fixedPart(after),
  coarsen: coarsenedFlow,
  study: flowStudy,
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
