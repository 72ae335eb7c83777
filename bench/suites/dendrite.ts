import { nodeCount, type Frame } from '../../src/labs/frame';
import type { RunContext } from '../../src/labs/lab';
import { runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { Stages } from '../../src/solvers/stages';
import { withPage } from '../browser';
import { report, type BenchOptions } from '../report';

const TIP = 8.9;

/** Grows one dendrite until its tip passes the mark, and gives the solver's seconds and frames up to there. */
async function growToTip(
  params: Record<string, number>,
  purpose: RunContext['purpose'],
): Promise<{ seconds: number; frames: number }> {
  const scene = withDefaults({ lab: 'dendrite', params });
  let frames = 0;
  let last: Frame | undefined;
  for await (last of runScene(scene, { stages: new Stages(), purpose })) {
    frames++;
    if (last.metrics.tip >= TIP) break;
  }
  if (!last?.timings || last.metrics.tip < TIP) throw new Error(`The dendrite's tip never reached ${TIP}.`);
  const { total, ...stages } = last.timings;
  const { frontSpacing, time, steps, stencilsReused } = last.metrics;
  console.log(
    `\nFront spacing ${frontSpacing}: tip ${TIP} at t = ${time.toFixed(2)}, with ${nodeCount(last)} nodes, after ${steps} steps`,
  );
  const times = Object.entries(stages).map(([name, milliseconds]) => `${name} ${Math.round(milliseconds)}`);
  console.log(`       ms: ${times.join(', ')}`);
  report('stencils reused', 100 * stencilsReused, '%');
  return { seconds: total / 1000, frames };
}

/** Seconds from the first picture of the default run to its last, in the page. */
function playInPage(): Promise<number> {
  return withPage('#preset=dendrite/single', async (page) => {
    const start = performance.now();
    await page.locator('.state', { hasText: 'Solved' }).waitFor({ timeout: 300_000 });
    return (performance.now() - start) / 1000;
  });
}

export default async function dendrite({ full }: BenchOptions): Promise<void> {
  const { seconds, frames } = await growToTip({}, 'view');
  report('solver time, with triangles and charts for every frame', seconds, 's', { atMost: 15 });
  report('frames from the solver', frames / seconds, 'a second', { atLeast: 20 });
  report('the whole run in the page', await playInPage(), 's');
  if (!full) return;
  const finest = await growToTip({ frontSpacing: 0.028, farSpacing: 0.1 }, 'result');
  report('the paper’s finest run', finest.seconds / 60, 'min', { atMost: 10 });
}
