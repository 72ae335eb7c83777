import { describe, expect, test } from 'vitest';
import { loadPreset } from '../../src/labs/catalogue';
import { withChanges } from '../../src/labs/paths';
import { dot, extent, maxAbs } from '../../src/math/vector';
import { starRows } from '../../src/methods/evolving/spacetime/star';
import { faultOfSolving, pointsOf, solve } from '../solving';

const preset = async (name, changes = {}) => withChanges(await loadPreset(`equation/${name}`), changes);
const rod = (periodic = false) => [{ name: 'rod', shape: 'interval', from: 0, to: 1, periodic }];

test('each derivative of the star’s functions is the slope of the one below it', () => {
  const at = (operator, x, y) =>
    starRows(Float64Array.of(1.3, -0.9), 3, operator, Float64Array.of(x, y)).data;
  for (const [lower, axis] of [
    ['', 'x'],
    ['', 'y'],
    ['x', 'x'],
    ['xx', 'x'],
    ['xx', 'y'],
  ]) {
    const [dx, dy] = axis === 'x' ? [1e-5, 0] : [0, 1e-5];
    const [ahead, behind] = [at(lower, dx, dy), at(lower, -dx, -dy)];
    at(lower + axis, 0, 0).forEach((value, k) => expect(value).toBeCloseTo((ahead[k] - behind[k]) / 2e-5, 5));
  }
});

describe.each([
  ['spacetime-rbf', 1e-8],
  ['spacetime-gfdm', 2e-3],
])('%s', (id, tolerance) => {
  const scene = {
    domain: rod(),
    equation: 'u_t = u_xx - t*u*u_x',
    exact: 'exp(-t) cos(x)',
    manufacture: true,
    boundary: [{ on: 'rod', edge: 0, condition: 'u_n + u = 0' }],
    nodes: { count: 21 },
    method: { id },
    time: { end: 0.75, step: 0.25 },
    probes: [[0.33, 0]],
  };

  test('the plane is drawn, while results stay those of the last time', async () => {
    const [line, plane] = [await solve(scene), await solve(scene, { purpose: 'view' })];
    expect(line.dimension).toBe(1);
    expect(Math.abs(line.probes[0].u - Math.exp(-0.75) * Math.cos(0.33))).toBeLessThan(tolerance);
    expect(plane.axes).toEqual(['x', 't']);
    expect(extent(plane.points, 1, 2)).toEqual([0, 0.75]);
    expect(maxAbs(plane.fields[1].values)).toBeLessThan(tolerance);
    expect(plane.error).toEqual(line.error);
    const profile = await solve({ ...scene, method: { id, picture: 'line' } }, { purpose: 'view' });
    expect(profile.fields[0].values).toEqual(line.fields[0].values);
  });

  test('a periodic interval and a wave equation are refused', async () => {
    expect((await faultOfSolving({ ...scene, domain: rod(true), boundary: [] })).message).toMatch(/two ends/);
    expect((await faultOfSolving({ ...scene, equation: 'u_tt = u_xx' })).message).toMatch(/first order/);
  });
});

describe('slabs', () => {
  test('a node of an earlier slab shows its stencil, and the error inside exceeds the top’s', async () => {
    const frame = await solve(await preset('slab-fornberg-whitham', { 'time.end': 1 }), { purpose: 'view' });
    const places = pointsOf(frame);
    const { point, rows } = frame.inspect(5 * 201 + 100);
    const [{ points, weights, right }] = rows;
    const values = pointsOf({ points }).map(
      ([x, t]) => frame.fields[0].values[places.findIndex((place) => place[0] === x && place[1] === t)],
    );
    expect(point).toEqual([0, 0.25]);
    expect(weights).toHaveLength(21);
    expect(dot(weights, values)).toBeCloseTo(right, 8);
    expect(frame.metrics.worstError).toBeGreaterThan(1.5 * frame.error.max);
  });

  test('jitter fails, and is named as the cause', async () => {
    const { message } = await faultOfSolving(
      await preset('slab-fornberg-whitham', { 'method.jitter': 0.02 }),
    );
    expect(message).toMatch(/jittered by 2%/);
  });

  test('a slab that is too low or too large is refused', async () => {
    const fault = async (changes) =>
      (await faultOfSolving(await preset('slab-fornberg-whitham', changes))).message;
    expect(await fault({ 'time.step': 0.05 })).toMatch(/too low/);
    expect(await fault({ 'nodes.count': 4001 })).toMatch(/past the limit/);
  });
});

test('windows warn of sources inside them and of a poor fit', async () => {
  const warnings = async (changes) => (await solve(await preset('window-heat', changes))).warnings.join();
  expect(await warnings({})).toBe('');
  expect(await warnings({ 'method.radius': 1 })).toMatch(/inside the window/);
  expect(await warnings({ 'method.terms': 1 })).toMatch(/missed its starting data/);
});

test('what the lessons say of overlap, inner sources and larger stencils holds', async () => {
  const worst = async (name, changes) => (await solve(await preset(name, changes))).metrics.worstError;
  const usual = await worst('window-heat', {});
  expect(await worst('window-heat', { 'method.overlap': false })).toBeLessThan(2 * usual);
  expect(await worst('window-heat', { 'method.radius': 1 })).toBeGreaterThan(1e4 * usual);
  const slabs = (neighbours) =>
    worst('slab-fornberg-whitham', { 'time.end': 1, 'method.neighbours': neighbours });
  expect(await slabs(26)).toBeGreaterThan(await slabs(20));
});
