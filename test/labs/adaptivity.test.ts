import { expect, test } from 'vitest';
import { loadPreset } from '../../src/labs/catalogue';
import { withChanges } from '../../src/labs/paths';
import { lastFrame } from '../../src/labs/run';
import { maxAbs } from '../../src/math/vector';
import { METHOD_IDS } from '../../src/methods/catalogue';
import { faultOfSolving, pointsOf, solve } from '../solving';

const corner = withChanges(await loadPreset('equation/adapt-corner'), {
  'nodes.count': 700,
  'params.steps': 4,
});
const field = (frame, wanted) => frame.fields.find(({ name }) => name === wanted).values;

test('a frame comes for each step, with more nodes, and the chart holds the true errors of both runs', async () => {
  const frames = [];
  const last = await lastFrame(corner, {}, (frame) => frames.push(frame));
  expect(frames.map(({ time, progress }) => [time, progress])).toEqual(
    [0, 1, 2, 3, 4].map((step) => [step, step / 4]),
  );
  const [adaptive, uniform] = last.charts[0].series;
  expect(adaptive.x).toEqual(frames.map(({ points }) => points.length / 2));
  expect(adaptive.y).toEqual(frames.map(({ error }) => error.max));
  expect(uniform.y.at(-1)).toBe((await solve({ ...corner, params: {} })).error.max);
  expect(frames[1].charts[0].series[0].x).toHaveLength(2);
  const spacing = field(last, 'spacing');
  const tip = pointsOf(last).findIndex(([x, y]) => x === 0 && y === 0);
  expect(spacing[tip]).toBeLessThan(last.metrics.spacing / 3);
});

test('the nodes do not depend on the exact solution', async () => {
  const typed = withChanges(corner, { 'boundary.0.condition': `u = ${corner.exact}` });
  const { points } = await solve(typed, { purpose: 'measure' });
  for (const exact of [undefined, 'sin(20 x)'])
    expect((await solve({ ...typed, exact }, { purpose: 'measure' })).points).toEqual(points);
});

test('a quartic leaves no indicator, and the nodes stay uniform', async () => {
  const frame = await solve({
    exact: 'x^4 - 3 x y^2',
    manufacture: true,
    nodes: { count: 400 },
    params: corner.params,
  });
  const spacing = field(frame, 'spacing');
  expect(maxAbs(field(frame, 'indicator'))).toBeLessThan(1e-11);
  expect(Math.max(...spacing) / Math.min(...spacing)).toBeLessThan(1.01);
});

test('a jump in the data refines to the least spacing and no further', async () => {
  const boundary = [{ on: 'square', edge: 2, condition: 'u = 1' }];
  const draft = { equation: 'laplace(u) = 0', boundary, probes: [[0.5, 0.5]], nodes: { count: 2500 } };
  const frame = await solve({ ...draft, params: { task: 'adapt' } }, { purpose: 'measure' });
  expect(frame.probes[0].u).toBeCloseTo(0.25, 3);
  expect(Math.min(...field(frame, 'spacing'))).toBeGreaterThan(1.99e-6);
  expect(Math.min(...field(frame, 'spacing'))).toBeLessThan(1e-4);
});

test('more nodes than the method takes are refused before the first step', async () => {
  const fault = await faultOfSolving({
    method: { id: 'kansa' },
    nodes: { count: 20_000 },
    params: { task: 'adapt' },
  });
  expect(fault.message).toMatch(/^Kansa collocation takes at most/);
});

test.each(METHOD_IDS)('%s draws the nodes toward a pole just outside the square', async (id) => {
  const scene = {
    equation: 'laplace(u) = 0',
    exact: 'log((x + 0.15)^2 + (y + 0.15)^2)',
    boundary: [{ on: 'square', condition: 'u = exact' }],
    nodes: { count: 250 },
  };
  const near = (frame) => pointsOf(frame).filter(([x, y]) => Math.hypot(x, y) < 0.3).length;
  const params = { task: 'adapt', steps: 2, start: 0.5 };
  const adapted = await solve({ ...scene, method: { id }, params }, { purpose: 'measure' });
  expect(near(adapted)).toBeGreaterThan(1.5 * near(await solve(scene)));
  expect(adapted.error.max).toBeLessThan(0.01);
});
