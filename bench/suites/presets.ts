import { LAB_IDS, loadShelves, presetScene } from '../../src/labs/catalogue';
import type { Frame } from '../../src/labs/frame';
import { lastFrame } from '../../src/labs/run';
import type { Scene } from '../../src/labs/scene';
import { report } from '../report';

/** The labs whose runs take longer have suites of their own. */
const SLOW_LABS = ['dendrite'];

async function timeRun(scene: Scene): Promise<{ first: number; last: number; frames: number }> {
  const totals: number[] = [];
  await lastFrame(scene, { purpose: 'view' }, ({ timings }: Frame) => totals.push(timings?.total ?? NaN));
  return { first: totals[0], last: totals[totals.length - 1], frames: totals.length };
}

/** Every preset from nothing: the solver's time to its first frame (the faster of two runs if it is quick) and to its last. */
export default async function presets(): Promise<void> {
  for (const shelf of await loadShelves(LAB_IDS.filter((id) => !SLOW_LABS.includes(id)))) {
    for (const preset of shelf.topic.presets) {
      const [name, scene] = [`${shelf.lab}/${preset.name}`, presetScene(shelf, preset)];
      const cold = await timeRun(scene);
      const { first, last, frames } = cold.last < 2000 ? await timeRun(scene) : cold;
      report(`${name}: first frame`, Math.min(first, cold.first), 'ms', { atMost: 1000 });
      if (frames > 1) report(`${name}: last of ${frames} frames`, last / 1000, 's', { atMost: 10 });
    }
  }
}
