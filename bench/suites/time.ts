import { loadPreset } from '../../src/labs/catalogue';
import { nodeCount } from '../../src/labs/frame';
import { lastFrame } from '../../src/labs/run';
import { pageFrameRate } from '../browser';
import { report } from '../report';

const PRESET = 'equation/time-gray-scott';

/** Two coupled fields on a drawn shape: how fast the solver makes frames, and how fast the page shows them. */
export default async function time(): Promise<void> {
  const totals: number[] = [];
  const last = await lastFrame(await loadPreset(PRESET), { purpose: 'view' }, ({ timings }) =>
    totals.push(timings?.total ?? NaN),
  );
  const frames = totals.length - 1;
  console.log(`Gray-Scott: ${nodeCount(last)} nodes, ${last.metrics.steps / frames} steps a frame`);
  report('frames from the solver', (1000 * frames) / (totals[frames] - totals[0]), 'a second', {
    atLeast: 30,
  });
  report('frames in the page', await pageFrameRate(PRESET), 'a second', { atLeast: 30 });
}
