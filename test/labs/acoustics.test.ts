import { expect, test } from 'vitest';
import { orderZero } from '../../src/labs/acoustics/hankel';
import { coarsenedWave, spacingStudy } from '../../src/labs/acoustics/refinement';
import { discSeries } from '../../src/labs/acoustics/series';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { cylinderFunctions } from '../../src/math/cylinderFunctions';
import { Stages } from '../../src/solvers/stages';

const circle = (name, center, radius, op = 'add') => ({ name, shape: 'circle', center, radius, op });
const sceneOf = (params, rest = {}) =>
  withDefaults({ lab: 'acoustics', params: { spacing: 0.15, shape: 1, ...params }, ...rest });
const measure = (params, rest = {}) => lastFrame(sceneOf(params, rest), { purpose: 'measure' });

test('the table of J0 and Y0 agrees with the recurrence', () => {
  for (const x of [0.3, 0.51, 2.404, 37.77, 199.99, 250]) {
    const [j0, y0] = cylinderFunctions(x, new Float64Array(4));
    const [j, y] = orderZero(x);
    expect(Math.hypot(j - j0, y - y0)).toBeLessThan(1e-6);
  }
});

test.each([
  [() => 2500, -5, [-0.013248, -0.080711, -0.237824, 0.030568]],
  [(s) => 1500 + 150 * (1 + Math.cos(Math.PI * s)), -2.5, [0.111694, -0.098296, 0.220191, 0.226997]],
])('the series gives independently computed values, from both sides (%#)', (speed, x, expected) => {
  const exact = discSeries({ center: [0, 0], radius: 1, speed }, 1500, 1000, [x, 0]);
  for (const r of [1, 1 + 1e-9])
    [...exact([r, 0]), ...exact([-r, 0])].forEach((part, i) => expect(part).toBeCloseTo(expected[i], 5));
});

test('a moved disc matches the series over the whole picture, and the response follows the first frame', async () => {
  const scene = sceneOf(
    { frequency: 700, source: [1, 3], responseCount: 2, responseTop: 700 },
    { domain: [circle('disc', [3, 1], 1)] },
  );
  const frames = [];
  for await (const frame of runScene(scene, { stages: new Stages(), purpose: 'view' })) frames.push(frame);
  const [first, last] = [frames[0], frames.at(-1)];
  expect(Math.max(...first.fields.find(({ name }) => name === 'error').values)).toBeLessThan(0.005);
  expect(first.charts[0].series[0].x).toEqual([]);
  expect(last.charts[0].series[0].x).toEqual([350, 700]);
  expect(last.charts[0].series[0].y[1]).toBeCloseTo(last.metrics.gain, 10);
  // Ten frames are half a period.
  expect(frames[10].fields[0].values[0]).toBeCloseTo(-first.fields[0].values[0], 10);
});

test.each([
  ['corners', [{ name: 'box', shape: 'rectangle', from: [-1, -1], to: [1, 1] }]],
  ['a hole', [circle('disc', [0, 0], 1), circle('hole', [0, 0], 0.4, 'subtract')]],
])('with %s, swapping the source and the receiver changes little', async (_, domain) => {
  const [a, b] = [
    [-2.5, 0.5],
    [1.8, 0.4],
  ];
  const params = { frequency: 450, spacing: 0.1 };
  const there = await measure({ ...params, source: a, receiver: b }, { domain });
  const back = await measure({ ...params, source: b, receiver: a }, { domain });
  expect(Math.abs(there.metrics.gain - 1)).toBeGreaterThan(0.1);
  expect(Math.abs(there.metrics.gain / back.metrics.gain - 1)).toBeLessThan(0.02);
});

test('each shape takes its own formula', async () => {
  const domain = [circle('a', [0, 0], 1), circle('b', [0, 3], 0.5)];
  const alone = await measure({ profile: '1200', frequency: 700 });
  const pair = await measure({ profile: '1200; 1500', frequency: 700 }, { domain });
  expect(pair.metrics.gain).toBeCloseTo(alone.metrics.gain, 2);
  expect(pair.error).toBeUndefined();
});

test('irregular nodes leave the lattice but keep clear of the interface', async () => {
  const { sites, metrics, error } = await measure({ jitter: 0.45, frequency: 700 });
  const inner = [...sites.subarray(2 * metrics.interfaceNodes)];
  expect(Math.max(...inner.map((at) => Math.abs(at / 0.15 - Math.round(at / 0.15))))).toBeGreaterThan(0.4);
  for (let i = 0; i < inner.length; i += 2) expect(Math.hypot(inner[i], inner[i + 1])).toBeLessThan(0.925);
  expect(error.max).toBeLessThan(0.005);
});

test('a dragged scene has fewer nodes and samples, and no warning', async () => {
  const scene = sceneOf({ spacing: 0.06, interfaceNodes: 200, responseCount: 0 });
  const { metrics, points, warnings } = await lastFrame(coarsenedWave(scene));
  expect(metrics.interfaceNodes + metrics.latticeNodes).toBeLessThan(150);
  expect(points.length / 2).toBeLessThan(3500);
  expect(warnings).toEqual([]);
});

test('the study refines the interface with the lattice, and the error falls', async () => {
  const scene = sceneOf({ spacing: 0.2, interfaceNodes: 30, frequency: 400 });
  const { levels } = spacingStudy(scene, [circle('disc', [0, 0], 1)]);
  const [coarse, fine] = [await measure(levels[0].params), await measure(levels[4].params)];
  expect([coarse.metrics.interfaceNodes, fine.metrics.interfaceNodes]).toEqual([24, 60]);
  expect(fine.metrics.spacing).toBeCloseTo(0.1, 10);
  expect(fine.error.max).toBeLessThan(coarse.error.max / 10);
});

test('inclusions that each fit may be too many together', async () => {
  const domain = [0, 3, 6].map((x) => circle(`d${x}`, [x, 0], 1));
  await expect(measure({ spacing: 0.035 }, { domain })).rejects.toThrow('the limit is 7,000');
});

test.each([
  [{ frequency: 1500 }, 'nodes span a wavelength'],
  [{ frequency: 574.1 }, 'spurious resonance'],
  [{ receiver: [-2.5, 0] }, 'lies on the source'],
  [{ shape: 0.2 }, 'costs accuracy'],
  [{ source: [-1.1, 0] }, 'within two node gaps'],
])('%j is warned of', async (params, words) => {
  expect((await measure(params)).warnings).toEqual([expect.stringContaining(words)]);
});

test.each([
  [{ source: [0.5, 0] }, 'must lie outside'],
  [{ source: [1] }, 'a point'],
  [{ profile: 'x' }, 'must be positive'],
  [{ profile: 'v; w' }, '"w" is not a known name'],
  [{ spacing: 0.001 }, 'inside one inclusion, but the limit is 3,600'],
  [{ frequency: 6000 }, 'fewer than 2 nodes'],
  [{ receiver: [1e5, 0] }, '100 wavelengths'],
  [{ shape: 100 }, 'Round-off'],
])('%j is refused', async (params, words) => {
  await expect(measure(params)).rejects.toThrow(words);
});
