import type { Shape } from '../../geometry/shapes';
import { geometricRange } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Lab, Study } from '../lab';
import { withChanges } from '../paths';
import type { Scene } from '../scene';
import { loadTopics, type Topic } from '../topic';
import { grainHandles, grainToward, grainsFault, withGrain, type Grain } from './grains';
import { SETTINGS, isGrowth } from './settings';

const BOX: Shape[] = [{ name: 'box', shape: 'rectangle', from: [-10, -10], to: [10, 10] }];

function grainsOf({ params }: Scene): Grain[] {
  const grains = params.grains ?? SETTINGS.grains.initial;
  return Array.isArray(grains) && !grains.some((grain) => grainsFault([grain])) ? grains : [];
}

/** Five front spacings in equal ratios, with the far spacing in proportion. */
function spacingStudy(scene: Scene): Study | undefined {
  if (!isGrowth(scene.params)) return undefined;
  const { frontSpacing, farSpacing, seedRadius } = readSettings(SETTINGS, scene.params, 'params');
  const finest = Math.min(frontSpacing, Math.max(0.75 * frontSpacing, 0.06), seedRadius / 2);
  return {
    levels: geometricRange(Math.min(3 * finest, seedRadius), finest, 5).map((spacing) =>
      withChanges(scene, {
        'params.frontSpacing': spacing,
        'params.farSpacing': Math.min((farSpacing * spacing) / frontSpacing, 10),
        'params.phaseField': false,
      }),
    ),
    spacing: { metric: 'frontSpacing', label: 'front spacing' },
    quantity: { metric: 'tip', label: 'tip position' },
  };
}

const lab: Lab = {
  title: 'Growing dendrites',
  order: 2,
  uses: ['domain'],
  domain: BOX,
  settings: SETTINGS,
  readouts: {
    tip: 'Tip',
    tipSpeed: 'Tip speed',
    meanRadius: 'Mean radius',
    gap: 'Gap',
    phaseFieldTip: 'Phase-field tip',
    shepardError: 'Shepard',
    rbfError: 'RBF-FD',
    unityError: 'Partition of unity',
  },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    const { sceneDomain } = await import('../sceneDomain');
    const domain = sceneDomain(scene.domain ?? BOX, scene.constants, context.stages);
    if (isGrowth(params)) yield* (await import('./growth')).grow(domain, params, scene.probes, context);
    else yield (await import('./interpolation')).compareInterpolants(domain, params, scene.probes, context);
  },
  handles: (scene) => (isGrowth(scene.params) ? grainHandles(grainsOf(scene)) : []),
  placing: {
    label: 'Place grain',
    hint: 'Click to place a grain, or drag to aim it as well.',
    add(scene, point, toward) {
      const grains = grainsOf(scene);
      return isGrowth(scene.params) ? withGrain(grains, grains.length, grainToward(point, toward)) : {};
    },
  },
  study: async (scene) => spacingStudy(scene),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
