import { LAB_IDS, loadShelves, presetScene } from '../../src/labs/catalogue';
import type { Frame } from '../../src/labs/frame';
import { lastFrame } from '../../src/labs/run';
import type { Scene } from '../../src/labs/scene';
import { report, type BenchOptions } from '../report';

/** Labs whose runs have suites of their own, and those that may take two seconds to a first picture. */
const LONG_LABS = ['dendrite', 'flow'];
const HEAVY_LABS = ['surface', 'solid', 'acoustics', 'vibration', 'inverse', 'fractional'];

async function timeRun(scene: Scene): Promise<{ first: number; last: number; frames: number }> {
  const totals: number[] = [];
  await lastFrame(scene, { purpose: 'view' }, ({ timings }: Frame) => totals.push(timings?.total ?? NaN));
  return { first: totals[0], last: totals[totals.length - 1], frames: totals.length };
}

/** The solver's time from nothing to the first frame and the last, for each topic's first preset or, in full, for all. */
export default async function presets({ full }: BenchOptions): Promise<void> {
  for (const shelf of await loadShelves(LAB_IDS.filter((id) => !LONG_LABS.includes(id)))) {
    for (const preset of shelf.topic.presets.slice(0, full ? undefined : 1)) {
      const name = `${shelf.lab}/${preset.name}`;
      const { first, last, frames } = await timeRun(presetScene(shelf, preset));
      report(`${name}: first frame`, first, 'ms', { atMost: HEAVY_LABS.includes(shelf.lab) ? 2000 : 1000 });
      if (frames > 1) report(`${name}: last of ${frames} frames`, last / 1000, 's', { atMost: 10 });
    }
  }
}
