import { loadPreset } from '../../src/labs/catalogue';
import { lastFrame } from '../../src/labs/run';
import { reportStreaming } from '../streaming';
import { report } from '../report';

export default async function flow(): Promise<void> {
  const { metrics, timings } = await lastFrame(await loadPreset('flow/cavity'), { purpose: 'view' });
  if (!metrics.steady) throw new Error('The cavity did not become steady.');
  report(
    `the cavity at Re 100, steady at t = ${metrics.time.toFixed(1)}`,
    (timings?.total ?? NaN) / 1000,
    's',
    { atMost: 10 },
  );
  await reportStreaming('flow/vortex-street', 20);
}
