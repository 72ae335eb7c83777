import { loadPreset } from '../src/labs/catalogue';
import { nodeCount } from '../src/labs/frame';
import { lastFrame } from '../src/labs/run';
import { withPage } from './browser';
import { report } from './report';

/** How many frames of a preset's run reach the page each second, over five seconds once it is under way. */
function pageFrameRate(preset: string): Promise<number> {
  return withPage(`#preset=${preset}`, async (page) => {
    const sample = (): Promise<number[]> =>
      page.locator('.status').evaluate((status) => [performance.now(), Number(status.dataset.frame)]);
    await page.waitForTimeout(3000);
    const [start, first] = await sample();
    await page.waitForTimeout(5000);
    const [end, last] = await sample();
    return (1000 * (last - first)) / (end - start);
  });
}

/** How fast the solver makes a preset's frames over its whole run, and how fast the page shows them. */
export async function reportStreaming(preset: string, atLeast: number): Promise<void> {
  const totals: number[] = [];
  const last = await lastFrame(await loadPreset(preset), { purpose: 'view' }, ({ timings }) =>
    totals.push(timings?.total ?? NaN),
  );
  const frames = totals.length - 1;
  console.log(
    `${preset}: ${nodeCount(last)} nodes, ${(last.metrics.steps / frames).toFixed(1)} steps a frame`,
  );
  report('frames from the solver', (1000 * frames) / (totals[frames] - totals[0]), 'a second', { atLeast });
  report('frames in the page', await pageFrameRate(preset), 'a second', { atLeast });
}
