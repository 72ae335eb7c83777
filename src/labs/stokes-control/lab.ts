import { clamp } from '../../math/vector';
import { readSettings, settingValues } from '../../methods/settings';
import type { Handle, Lab } from '../lab';
import type { Scene } from '../scene';
import { loadTopics, type Topic } from '../topic';
import { PATCH_RADII, SETTINGS } from './settings';

const rounded = (value: number): number => Math.round(1000 * value) / 1000;

function patchHandles({ params }: Scene): Handle[] {
  const { example, force, patchX, patchY, patchRadius } = settingValues(SETTINGS, params);
  const [x, y, radius] = [patchX, patchY, patchRadius].map(Number);
  if (example !== 'control' || force === 'none' || !Number.isFinite(x + y + radius)) return [];
  return [
    {
      label: 'Centre of the control patch',
      point: [x, y],
      move(to) {
        const beyond = Math.max(1, Math.hypot(...to));
        return { 'params.patchX': rounded(to[0] / beyond), 'params.patchY': rounded(to[1] / beyond) };
      },
    },
    {
      label: 'Radius of the control patch',
      // On the side nearer the middle, so that it stays in the picture.
      point: [x > 0 ? x - radius : x + radius, y],
      isAmount: true,
      move: (to) => ({
        'params.patchRadius': rounded(
          clamp(Math.hypot(to[0] - x, to[1] - y), PATCH_RADII.min, PATCH_RADII.max),
        ),
      }),
    },
  ];
}

const lab: Lab = {
  title: 'Stokes flow and control',
  order: 7,
  uses: [],
  // Each experiment has its own domain, which the picture takes from the nodes.
  domain: [],
  settings: SETTINGS,
  readouts: { energy: '‖y‖²', freeEnergy: 'free ‖y‖²', iterations: 'CG steps' },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield* (await import('./run')).stokesFrames(params, scene.probes, context);
  },
  handles: patchHandles,
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
