import { expect, test } from 'vitest';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { CANTILEVER, exampleScene } from '../../src/labs/vibration/examples';
import { frequencyStudy } from '../../src/labs/vibration/study';
import topic from '../../src/labs/vibration/topics/rpim';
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

const BAR = {
  domain: [{ name: 'bar', shape: 'rectangle', from: [0, 0], to: [1, 0.5] }],
  boundary: [{ on: 'bar', edge: 3, condition: 'clamped' }],
  params: { ...UNIT, mode: 2, spacing: 0.125, gauss: 4 },
};

async function viewed(draft) {
  const frames = [];
  await lastFrame(sceneOf(draft), { purpose: 'view' }, (frame) => frames.push(frame));
  return frames;
}

test('probes between the nodes read a clamped bar’s axial mode, sin(πx / 2), by each method', async () => {
  const [reading] = (await solve({ ...BAR, probes: [[0.43, 0.21]] })).probes;
  for (const suffix of ['', '_rpim', '_elements']) {
    expect(Math.abs(Math.abs(reading[`u${suffix}`]) - Math.sin((Math.PI * 0.43) / 2))).toBeLessThan(0.01);
    expect(reading[`v${suffix}`]).toBeCloseTo(0, 2);
  }
});

test('on irregular cells, a probe at a node reads the node', async () => {
  const draft = {
    domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
    params: { spacing: 0.3, gauss: 2 },
  };
  const { points, fields } = await solve(draft);
  const nodes = [...fields[0].values.keys()];
  const { probes } = await solve({ ...draft, probes: nodes.map((i) => [points[2 * i], points[2 * i + 1]]) });
  for (const { name, values } of fields)
    for (const i of nodes) expect(probes[i][name]).toBeCloseTo(values[i], 6);
});

test('in the page, a probe swings with the copy that it is on', async () => {
  const [still] = (await solve({ ...BAR, probes: [[0.43, 0.21]] })).probes;
  // Each copy lies 0.62 below the last.
  const frames = await viewed({ ...BAR, probes: [0, 1, 2].map((k) => [0.43, 0.21 - 0.62 * k]) });
  [still.u, still.u_rpim, still.u_elements].forEach((u, k) =>
    expect(frames[0].probes[k].u).toBeCloseTo(u, 10),
  );
  expect(frames[12].probes[0].u).toBeCloseTo(-still.u, 10);
  expect(frames.at(-1).probes[0].u).toBeCloseTo(still.u, 10);
});

test.each([
  ['modified', 1, 1],
  ['rpim', 16, 4],
])('the %s box takes %i places and %i sets of nodes in a cell', async (method, places, sets) => {
  const frames = await viewed({ ...BAR, params: { ...BAR.params, method, support: 1.5, cell: [0.44, 0.2] } });
  const distinct = (lines) => new Set(frames.map(({ curves }) => lines(curves).join())).size;
  expect(frames).toHaveLength(16);
  expect([...frames[0].curves[0].lines[0].subarray(0, 2)]).toEqual([0.375, 0.125]);
  expect(distinct(([, box]) => box.lines[0])).toBe(places);
  expect(distinct(([, box]) => box.lines.slice(1))).toBe(sets);
});

test('the lesson’s cell has 36 nodes by M-RPIM and 25 by RPIM', async () => {
  const frames = await viewed(topic.presets.find(({ name }) => name === 'support-box').scene);
  expect([...new Set(frames.map(({ caption }) => caption))]).toEqual(['36, 25, 4 nodes']);
});

test('in the study, elements fall toward the bar’s axial frequency of 1/4', async () => {
  const scene = sceneOf({ ...BAR, params: { ...BAR.params, method: 'elements', spacing: 0.1 } });
  const { levels, quantity } = frequencyStudy(scene, BAR.domain);
  const excess = async (level) => (await lastFrame(level)).metrics[quantity.metric] - 0.25;
  expect((await excess(levels[1])) / (await excess(levels[4]))).toBeCloseTo(4, 1);
});

test.each([
  ['lies outside the domain', { probes: [[0.05, -0.02]], params: { method: 'elements' } }],
  ['a point [x, y]', { params: { cell: [1] } }],
  ['limit of 6,000 nodes', { params: { spacing: 1e-6 } }],
  ['nodes can move', { params: { spacing: 1 } }],
  ['"clamped" or "free"', { boundary: [{ on: 'beam', condition: 'u = 0' }] }],
  [
    'several pieces',
    { domain: [0, 3].map((x) => ({ name: `d${x}`, shape: 'circle', center: [x, 0], radius: 1 })) },
  ],
])('refuses with "%s"', (words, draft) => expect(solve(draft)).rejects.toThrow(words));
