import { loadShelves, presetScene } from '../../src/labs/catalogue';
import { lastFrame } from '../../src/labs/run';
import { report } from '../report';

/** Every preset of the equation lab from nothing to its last frame; the faster of two runs. */
export default async function presets(): Promise<void> {
  for (const shelf of await loadShelves(['equation'])) {
    for (const preset of shelf.topic.presets) {
      const solve = async (): Promise<number> =>
        (await lastFrame(presetScene(shelf, preset), { purpose: 'view' })).timings?.total ?? NaN;
      report(preset.name, Math.min(await solve(), await solve()), 'ms', { atMost: 1000 });
    }
  }
}
