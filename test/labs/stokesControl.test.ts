import { expect, test } from 'vitest';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { adjoint, march, patchProduct } from '../../src/labs/stokes-control/control';
import lab from '../../src/labs/stokes-control/lab';
import { dot } from '../../src/math/vector';

const sceneWith = (params) => withDefaults({ lab: 'stokes-control', params });
const solve = (params) => lastFrame(sceneWith(params), { purpose: 'measure' });

test('the adjoint run is the transpose of the forward one', () => {
  const solver = (step) => (right) => right.map((b, k) => b / (1 + step * (3 + 20 * k)));
  const problem = {
    start: new Float64Array(2),
    steps: 4,
    step: 0.1,
    solvers: [solver(0.1), solver(0.2 / 3)],
    mass: Float64Array.of(1, 1),
    force: ([a, b]) => Float64Array.of(2 * a + b, a + b),
    penalty: 7,
  };
  const control = [1, 2, 3, 4].map((n) => Float64Array.of(Math.sin(n), Math.cos(n)));
  const end = Float64Array.of(0.3, -1.1);
  expect(patchProduct(problem, adjoint(problem, end), control)).toBeCloseTo(
    7 * dot(end, march(problem, control)[4]),
    12,
  );
});

test('a flat kernel needs 32 digits, and then still gives no control at a slip wall', async () => {
  const flat = { scheme: 'global', epsilon: 0.316 };
  await expect(solve({ ...flat, example: 'manufactured', step: 0.01 })).rejects.toThrow('too flat');
  await expect(
    solve({ ...flat, digits: 'double-double', wall: 'slip', rings: 5, step: 0.025 }),
  ).rejects.toThrow('no optimum');
});

test('what cannot be run is refused', async () => {
  await expect(solve({ example: 'steady' })).rejects.toThrow('wall moves');
  await expect(solve({ rings: 24 })).rejects.toThrow('at most 400 nodes');
  await expect(solve({ scheme: 'global', digits: 'long' })).rejects.toThrow('at most 32 digits');
  await expect(solve({ step: 1e-4 })).rejects.toThrow('2,500 time steps');
});

test('the handles keep the patch in the disc, and go when there is no force', () => {
  const [centre, radius] = lab.handles(sceneWith({}));
  expect(centre.move([3, 4])).toEqual({ 'params.patchX': 0.6, 'params.patchY': 0.8 });
  expect(radius.move([0, 0])).toEqual({ 'params.patchRadius': 0.15 });
  expect(lab.handles(sceneWith({ force: 'none' }))).toEqual([]);
});

test('the ringing of long time steps is no breakdown', async () => {
  const { charts } = await solve({ viscosity: 10, force: 'none', rings: 4 });
  expect(charts[0].series[0].y.some((energy, n, all) => energy > 2 * all[n - 1])).toBe(true);
});
