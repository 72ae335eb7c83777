import { expect, test } from 'vitest';
import { LAYERS, inclusion, jet, lidCavity } from '../../src/labs/conjugate-heat/scenes';
import { overshoot } from '../../src/labs/conjugate-heat/warnings';
import type { Face } from '../../src/labs/conjugate-heat/materials';
import type { Frame } from '../../src/labs/frame';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults, type Scene, type SceneDraft } from '../../src/labs/scene';
import { Stages } from '../../src/solvers/stages';
import { Swarm } from '../../src/ui/viewer/tracers/Swarm';

const sceneOf = (draft: SceneDraft): Scene => withDefaults({ lab: 'conjugate-heat', ...draft });
const solve = (draft: SceneDraft): Promise<Frame> =>
  lastFrame(sceneOf(draft), { stages: new Stages(), purpose: 'measure' });

const pastBlock = (count: number, params: SceneDraft['params']): SceneDraft => ({
  domain: [
    { name: 'channel', shape: 'rectangle', from: [0, 0], to: [2.5, 1] },
    { name: 'block', shape: 'rectangle', from: [0.5, 0], to: [0.9, 0.45], op: 'subtract' },
  ],
  boundary: [
    { on: 'channel', edge: 3, condition: 'inlet 6*s*(1 - s)' },
    { on: 'channel', edge: 1, condition: 'outlet' },
    { on: 'block', edge: 0, field: 'T', condition: 'T = 1' },
  ],
  nodes: { count },
  params: { conductivity: 300, ...params },
});

test('an insulating disc bends the temperature as Maxwell found, and probes read either side', async () => {
  const { error, probes } = await solve({
    ...inclusion(0.2, 1000),
    probes: [
      [0.48, 0],
      [0.52, 0],
    ],
  });
  expect(error?.max).toBeLessThan(0.01);
  // The error is truncation, of at least second order: a quarter of the nodes has twice the spacing.
  expect((await solve(inclusion(0.2, 250))).error?.max).toBeGreaterThan(4 * Number(error?.max));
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

test('a fast stream past a sharp block keeps its mass, and the dip that remains is announced', async () => {
  const { metrics, warnings } = await solve(pastBlock(700, { reynolds: 200, end: 1.5 }));
  expect(Math.abs(metrics.massImbalance)).toBeLessThan(0.1);
  expect(metrics.overshoot).toBeLessThan(0.15);
  expect(warnings.join()).toContain('leaves its possible range');
});

test('what a uniform inlet in a wall brings in flows out', async () => {
  const draft = jet(700);
  const boundary = [...(draft.boundary ?? []), { on: 'box', edge: 6, condition: 'inlet 1' }];
  const { metrics } = await solve({ ...draft, boundary, params: { reynolds: 675, end: 0.5 } });
  expect(Math.abs(metrics.massImbalance)).toBeLessThan(0.1);
});

test('a supply of heat lifts only the upper bound of the temperature', () => {
  const faces = [0, 1].map((value) => ({ isFixed: true, value }) as Face);
  const temperature = Float64Array.of(-0.2, 0.5, 2);
  expect(overshoot(temperature, [0], faces, 0)).toEqual({ share: 1, node: 2 });
  expect(overshoot(temperature, [0], faces, 5)).toEqual({ share: 0.1, node: 0 });
  expect(overshoot(temperature.subarray(1), [0], faces, 5).share).toBe(0);
});

test('tracers keep out of solids', async () => {
  const frames = runScene(sceneOf(pastBlock(400, {})), { stages: new Stages(), purpose: 'view' });
  const { tracers } = Swarm.of((await frames.next()).value as Frame) as Swarm;
  expect(tracers.filter(({ x, y }) => x > 0.5 && x < 0.9 && y < 0.45)).toEqual([]);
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

test('a creeping flow is the same at any low Reynolds number', async () => {
  const centre = async (reynolds) =>
    (await solve({ ...lidCavity(21, { reynolds, scheme: 'scattered', shape: 3 }), probes: [[0.5, 0.5]] }))
      .probes[0];
  const [slow, slowest] = [await centre(1), await centre(0.01)];
  expect(slow.u).toBeLessThan(-0.1);
  expect(Math.hypot(slowest.u - slow.u, slowest.v - slow.v)).toBeLessThan(0.005);
});
