import type { Point } from '../../geometry/shapes';
import { geometricRange } from '../../math/vector';
import { readSettings, settingValues } from '../../methods/settings';
import type { Lab, Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { loadTopics, type Topic } from '../topic';
import { bedFault, bedHandles, withStroke, type DrawnBed } from './bed';
import { LENGTHS, MAX_VISCOSITY, NODE_LIMITS, SETTINGS, type Params } from './settings';

/** The settings that can change under running water. */
const LIVE: (keyof Params)[] = [
  'viscosity',
  'inflow',
  'outletLevel',
  'roughness',
  'bed',
  'damBed',
  'smoothSurface',
  'splitFriction',
];

function drawnBed({ params }: Scene): DrawnBed | undefined {
  const { experiment, ...values } = settingValues(SETTINGS, params);
  if (experiment !== 'stream' && experiment !== 'dam-break') return undefined;
  const key = experiment === 'stream' ? 'bed' : 'damBed';
  const points = bedFault(values[key]) ? [] : (values[key] as Point[]);
  return { path: `params.${key}`, points, length: LENGTHS[experiment] };
}

/** Five spacings up to four times the scene's, with the viscosity in proportion. */
function spacingStudy(scene: Scene): Study {
  const { nodes, viscosity } = readSettings(SETTINGS, scene.params, 'params');
  const finest = Math.max(nodes - 1, 4 * (NODE_LIMITS.min - 1));
  return {
    levels: geometricRange(finest / 4, finest, 5)
      .map((gaps) => 2 * Math.round(gaps / 2))
      .map((gaps) =>
        withChanges(scene, {
          'params.nodes': gaps + 1,
          'params.viscosity':
            viscosity === 'auto' ? viscosity : Math.min((viscosity * (nodes - 1)) / gaps, MAX_VISCOSITY),
        }),
      ),
    spacing: { metric: 'spacing', label: 'spacing' },
  };
}

const lab: Lab = {
  title: 'Shallow water',
  order: 3,
  uses: [],
  // Each experiment has its own length, which the picture takes from the nodes.
  domain: [],
  settings: SETTINGS,
  readouts: {
    viscosity: 'Viscosity',
    depthError: 'E(h)',
    dischargeError: 'E(q)',
    froude: 'Largest Froude number',
  },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield* (await import('./run')).flowFrames(params, scene.probes, context);
  },
  resumes(before, after) {
    const [old, next] = [before, after].map(({ params }) => settingValues(SETTINGS, params));
    const keys = Object.keys(SETTINGS) as (keyof Params)[];
    return before.lab === after.lab && keys.every((key) => LIVE.includes(key) || old[key] === next[key]);
  },
  handles(scene) {
    const bed = drawnBed(scene);
    return bed ? bedHandles(bed) : [];
  },
  placing: {
    label: 'Draw bed',
    hint: 'Click to pull the bed through a point, or drag to lay a stretch of it.',
    add(scene, point, toward) {
      const bed = drawnBed(scene);
      return bed ? withStroke(bed, point, toward) : {};
    },
  },
  study: async (scene) => spacingStudy(scene),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
