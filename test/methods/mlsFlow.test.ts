import { expect, test } from 'vitest';
import { kimCavity } from '../../src/labs/flow/kimScenes';
import { CAVITY, VORTEX_STREET } from '../../src/labs/flow/scenes';
import { solve } from '../solving';

const flow = (scene) => ({ lab: 'flow', method: { id: 'mls' }, ...scene });
const duct = {
  domain: [{ name: 'duct', shape: 'rectangle', from: [0, -1], to: [3, 1] }],
  boundary: [
    { on: 'duct', edge: 3, condition: 'inlet 1 - y^2' },
    { on: 'duct', edge: 1, condition: 'outlet' },
  ],
  nodes: { count: 200 },
};

test.each([0.01, 20])(
  'Poiseuille flow at Re %s is exact on scattered nodes, up to the outlet',
  async (reynolds) => {
    const exact = ['1 - y^2', '0', '2 (3 - x) / Re'];
    const frame = await solve(
      flow({ ...duct, exact, params: { reynolds, tolerance: 1e-8 }, probes: [[1, 0]] }),
    );
    expect(frame.error.max).toBeLessThan(1e-6);
    expect(frame.probes[0].p * reynolds).toBeCloseTo(4, 4);
    expect(frame.warnings).toEqual([]);
  },
);

test('the pressure lies on every second row and column of a grid', async () => {
  const { points } = (await solve(flow(kimCavity(11)))).marks[0];
  expect(points).toHaveLength(2 * 36);
  for (const value of points) expect(5 * value).toBeCloseTo(Math.round(5 * value), 9);
});

test('each piece of a domain gets its own pressure level', async () => {
  const domain = [0, 3].map((x) => ({ name: `pool${x}`, shape: 'circle', center: [x, 0], radius: 1 }));
  const { error } = await solve(
    flow({
      domain,
      exact: ['-y', 'x', 'x*y'],
      manufacture: true,
      nodes: { count: 240 },
      params: { reynolds: 1, tolerance: 1e-8 },
    }),
  );
  expect(error.max).toBeLessThan(1e-6);
});

test('the paper’s rows lose fluid, which is announced, and sealing keeps it in', async () => {
  const domain = [
    ...duct.domain,
    { name: 'post', shape: 'circle', center: [1.2, 0], radius: 0.5, op: 'subtract' },
  ];
  const scene = flow({ ...duct, domain, nodes: { count: 300 }, params: { reynolds: 10, tolerance: 0.01 } });
  const { warnings } = await solve({ ...scene, method: { id: 'mls', sealed: false } });
  expect(warnings.join()).toContain('of the fluid that enters');
  expect((await solve(scene)).metrics.outflow).toBeCloseTo(1, 1);
});

test('scaled rows keep a lid’s refined corners from stalling the cavity', async () => {
  const scene = flow({ ...CAVITY, nodes: { ...CAVITY.nodes, count: 400 }, params: { tolerance: 0.03 } });
  const gap = async (scaledRows) =>
    (await solve({ ...scene, method: { id: 'mls', scaledRows } })).metrics.ghiaGap;
  expect(await gap(true)).toBeLessThan((await gap(false)) / 2);
});

test('a weakened vortex and an unstable wake are announced', async () => {
  const warnings = async (scene) =>
    (await solve(flow({ ...scene, method: { id: 'mls' }, params: { tolerance: 0.1 } }))).warnings.join();
  expect(await warnings(kimCavity(11))).toContain('least squares weaken');
  expect(await warnings({ ...VORTEX_STREET, nodes: { count: 300 } })).toContain('only the steady wake');
});

test('data that change in time are refused', async () => {
  const scene = flow({ ...kimCavity(11), boundary: [{ on: 'box', edge: 2, condition: 'moving sin(t)' }] });
  await expect(solve(scene)).rejects.toThrow('only steady flows');
});
