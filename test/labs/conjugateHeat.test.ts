import { expect, test } from 'vitest';
import lab from '../../src/labs/conjugate-heat/lab';
import { LAYERS, inclusion } from '../../src/labs/conjugate-heat/scenes';
import type { Frame } from '../../src/labs/frame';
import { withDefaults, type SceneDraft } from '../../src/labs/scene';
import { Stages } from '../../src/solvers/stages';

async function solve(draft: SceneDraft): Promise<Frame> {
  const frames: Frame[] = [];
  const scene = withDefaults({ lab: 'conjugate-heat', ...draft });
  for await (const frame of lab.run(scene, { stages: new Stages(), purpose: 'measure' })) frames.push(frame);
  return frames[frames.length - 1];
}

test('an insulating disc bends the temperature as Maxwell found, and probes read either side', async () => {
  const { error, probes } = await solve({
    ...inclusion(0.2, 1000),
    probes: [
      [0.48, 0],
      [0.52, 0],
    ],
  });
  expect(error?.max).toBeLessThan(0.01);
  expect(probes[0].T).toBeCloseTo((0.48 * 2) / 1.2, 2);
  expect(probes[1].T).toBeCloseTo(0.52 + ((0.8 / 1.2) * 0.25) / 0.52, 2);
});

test('heat made in solids and heat supplied to an edge all leave through the cold wall', async () => {
  const { metrics, probes } = await solve({
    ...LAYERS,
    boundary: [
      { on: 'box', edge: 3, field: 'T', condition: 'T = 0' },
      { on: 'foam', edge: 1, field: 'T', condition: 'flux = 3' },
    ],
    params: { ...LAYERS.params, source: 2, interval: 1 },
    probes: [[2, 0.5]],
  });
  expect(metrics.heatOut).toBeCloseTo(5, 3);
  expect(metrics.interfaceHeat).toBeCloseTo(5, 3);
  expect(metrics.imbalance).toBeCloseTo(0, 4);
  expect(probes[0].T).toBeCloseTo(5 + (3 + 2 / 2) / 10, 3);
});

test.each<[SceneDraft, string]>([
  [{ boundary: [{ on: 'box', field: 'T', condition: 'warm' }] }, 'must be "T = '],
  [{ boundary: [{ on: 'box', field: 'T', condition: 'k = 2' }] }, 'only a subtracted shape'],
  [{ boundary: [{ on: 'foam', field: 'T', condition: 'k = -1' }] }, 'must give a conductivity'],
  [{ boundary: [{ on: 'box', field: 'T', condition: 'T = 1/x' }] }, 'undefined at'],
  [{ params: { scheme: 'paper' } }, 'need a square grid'],
  [{ probes: [[3, 3]] }, 'outside the domain'],
])('refuses %j', async (draft, words) => {
  await expect(solve({ ...LAYERS, nodes: { count: 150 }, ...draft })).rejects.toThrow(words);
});
