import { expect, test } from 'vitest';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { CANTILEVER, exampleScene } from '../../src/labs/vibration/examples';
import { Stages } from '../../src/solvers/stages';

const sceneOf = (draft) => withDefaults({ lab: 'vibration', ...draft });
const solve = (draft) => lastFrame(sceneOf(draft));
const UNIT = { young: 1, density: 1, poisson: 0 };

test('a free bar has the axial frequency c / 2L, and no rigid motion among its modes', async () => {
  const { charts, warnings } = await solve({
    domain: [{ name: 'bar', shape: 'rectangle', from: [0, 0], to: [1, 0.2] }],
    params: { ...UNIT, method: 'modified', spacing: 0.05 },
  });
  const hertz = charts[0].series[0].y;
  expect(hertz[0]).toBeGreaterThan(0.1);
  expect(Math.min(...hertz.map((value) => Math.abs(value / 0.5 - 1)))).toBeLessThan(0.005);
  expect(warnings.join()).toContain('rigid motions');
});

test('on split triangles, a clamped disc twists at the first zero of J1', async () => {
  const { metrics } = await solve({
    domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
    boundary: [{ on: 'disc', condition: 'clamped' }],
    params: { ...UNIT, mode: 3, spacing: 0.12, gauss: 3 },
  });
  const exact = (3.831706 * Math.SQRT1_2) / (2 * Math.PI);
  for (const method of ['modified', 'rpim', 'elements'])
    expect(Math.abs(metrics[method] / exact - 1), method).toBeLessThan(0.03);
});

test('the copies swing about a still clamp, and another mode or density solves nothing', async () => {
  const stages = new Stages();
  const start = (params) =>
    runScene(sceneOf(exampleScene(CANTILEVER, { spacing: 0.005, ...params })), { stages, purpose: 'view' });
  const frames = [];
  for await (const frame of start({})) frames.push(frame);
  const [{ points, sites, metrics }, opposite] = [frames[0], frames[12].points];
  const tip = sites.length - 1;
  expect(points).toHaveLength(3 * sites.length);
  expect(points[1]).toBe(sites[1]);
  expect(Math.abs(points[tip] - sites[tip])).toBeGreaterThan(0.005);
  expect(points[tip] + opposite[tip]).toBeCloseTo(2 * sites[tip], 10);

  const heavier = (await start({ density: 32_000 }).next()).value;
  expect(heavier.metrics.rpim).toBeCloseTo(metrics.rpim / 2, 6);
  expect([metrics.reference, heavier.metrics.reference]).toEqual([822.322, undefined]);
  for (const { timings } of [heavier, (await start({ mode: 5 }).next()).value])
    expect(Object.keys(timings)).toEqual(['total']);
});

test.each([
  ['limit of 6,000 nodes', { params: { spacing: 1e-6 } }],
  ['nodes can move', { params: { spacing: 1 } }],
  ['"clamped" or "free"', { boundary: [{ on: 'beam', condition: 'u = 0' }] }],
  [
    'several pieces',
    { domain: [0, 3].map((x) => ({ name: `d${x}`, shape: 'circle', center: [x, 0], radius: 1 })) },
  ],
])('refuses with "%s"', (words, draft) => expect(solve(draft)).rejects.toThrow(words));
