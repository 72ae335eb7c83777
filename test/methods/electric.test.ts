import { expect, test } from 'vitest';
import { CAVITY, VORTEX_STREET } from '../../src/labs/flow/scenes';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';

const BOX = { name: 'box', shape: 'rectangle', from: [0, 0], to: [1, 1] };
const HOLE = { name: 'hole', shape: 'circle', center: [0.25, 0.25], radius: 0.12, op: 'subtract' };
const NOTCH = { name: 'notch', shape: 'rectangle', from: [-1, -1], to: [0.3, 0.3], op: 'subtract' };

const solve = (draft) => lastFrame(withDefaults({ nodes: { count: 200 }, ...draft }), { purpose: 'measure' });
const flow = (draft) => solve({ lab: 'flow', ...draft, method: { id: 'electric', ...draft.method } });

test.each([1, 2, 3])('order %i reproduces a field of that degree', async (order) => {
  const params = { order, stream: `(x + 2y)^${order + 1} + x y` };
  expect((await solve({ lab: 'vector-poisson', params })).error.max).toBeLessThan(1e-8);
});

test.each([
  ['imex', 2],
  ['backward', 1],
])('%s steps are of order %i in time', async (problem, order) => {
  const errorAt = async (stepFactor) =>
    (await solve({ lab: 'vector-poisson', params: { problem, stepFactor, stream: 'exp(t) x y' } })).error.max;
  expect(Math.log2((await errorAt(0.2)) / (await errorAt(0.1)))).toBeCloseTo(order, 0);
});

test.each(['imex', 'euler'])('%s steps find a linear flow and its pressure', async (stepping) => {
  const { error, metrics } = await flow({
    exact: ['(1 + t) x', '-(1 + t) y', 'x y'],
    manufacture: true,
    method: { stepping },
    params: { reynolds: 10, end: 0.1 },
  });
  expect(Math.max(error.max, metrics.pressureError)).toBeLessThan(1e-7);
});

test('flow round a hole stays tight, and a corner that points inward is announced', async () => {
  const scene = { ...CAVITY, nodes: { count: 500 }, params: { end: 0.5 } };
  expect((await flow({ ...scene, domain: [BOX, HOLE] })).metrics.medianLeak).toBeLessThan(0.005);
  expect((await flow({ ...scene, domain: [BOX, NOTCH] })).warnings.join()).toContain('(0.3, 0.3)');
});

test('damping keeps the divergence that a lid’s corners make from spreading', async () => {
  const scene = { ...CAVITY, nodes: { count: 300 }, params: { end: 1 } };
  const divergence = async (damped) => {
    const { fields } = await flow({ ...scene, method: { damped } });
    const sizes = fields.find(({ name }) => name === 'divergence').values.map(Math.abs);
    return sizes.sort()[sizes.length >> 1];
  };
  expect(await divergence(true)).toBeLessThan((await divergence(false)) / 2);
});

test('damped forward Euler is stable at its viscous limit', async () => {
  const scene = { ...CAVITY, nodes: { ...CAVITY.nodes, count: 400 }, params: { end: 0.2 } };
  expect((await flow({ ...scene, method: { stepping: 'euler' } })).metrics.worstLeak).toBeLessThan(0.2);
});

test('an outlet is refused, as is a hole in the vector Poisson problem', async () => {
  await expect(flow(VORTEX_STREET)).rejects.toThrow('an outlet gives none');
  await expect(solve({ lab: 'vector-poisson', domain: [BOX, HOLE] })).rejects.toThrow('no single answer');
});
