import { describe, expect, test } from 'vitest';
import { loadPreset } from '../../src/labs/catalogue';
import { geometricRange } from '../../src/math/vector';
import { KERNELS } from '../../src/stencils/kernels';
import { circle, observedOrder, solve, solveKnown } from '../solving';

const disc = [circle('disc', [0, 0], 1)];

describe('RBF-FD on a curved domain with a hole and Dirichlet, Neumann and Robin edges', () => {
  const cases = [2, 4].flatMap((degree) => [1, 2, 3].map((seed) => [degree, seed]));
  test.each(cases)('converges at an order near its degree %d, for seed %d', async (degree, seed) => {
    const scene = { ...(await loadPreset('equation/mixed')), nodes: { seed }, method: { degree } };
    const order = await observedOrder(scene, [500, 1000, 2000, 4000, 8000, 16_000]);
    expect(order).toBeGreaterThan(degree - 0.5);
    expect(order).toBeLessThan(degree + 1);
  });
});

test('degree 6 converges at an order near 6', async () => {
  expect(
    await observedOrder({ domain: disc, method: { degree: 6 } }, [500, 1000, 2000, 4000]),
  ).toBeGreaterThan(5.5);
});

test('typed data and manufactured data give the same solution for a full second-order operator', async () => {
  const shared = {
    domain: disc,
    exact: 'x^2 y + y^3',
    probes: [
      [0.3, -0.2],
      [0.6, 0.8],
    ],
  };
  const operator = '(2 + x) u_xx + u_xy + 3u_yy - y u_x + u';
  const typed = await solve({
    ...shared,
    equation: `${operator} = (2 + x)*2y + 2x + 18y - 2x y^2 + x^2 y + y^3`,
    boundary: [{ on: 'disc', condition: 'u_n + u = 4(x^2 y + y^3)' }],
  });
  const made = await solve({
    ...shared,
    equation: `${operator} = 7`,
    boundary: [{ on: 'disc', condition: 'u_n + u = 0' }],
    manufacture: true,
  });
  for (const { error, probes } of [typed, made]) {
    expect(error.max).toBeLessThan(1e-9);
    expect(probes[0].u).toBeCloseTo(-0.026, 9);
    expect(probes[1].u).toBeCloseTo(0.8, 9);
  }
});

test.each(
  Object.keys(KERNELS).flatMap((kernel) => [
    ['rbf-fd', kernel, 1e-3],
    ['kansa', kernel, 2e-2],
  ]),
)('%s solves with %s', async (id, kernel, limit) => {
  const { error } = await solveKnown({
    nodes: { count: id === 'kansa' ? 250 : 600 },
    method: { id, kernel },
  });
  expect(error.max).toBeLessThan(limit);
});

test.each([
  ['kansa', 200],
  ['rbf-fd', 800],
])(
  'cross-validation brings %s within a factor of 20 of the best epsilon, without the exact solution',
  async (id, count) => {
    const scene = {
      domain: disc,
      nodes: { count },
      equation: '-laplace(u) = 2 pi^2 sin(pi x) sin(pi y)',
      boundary: [{ on: 'disc', condition: 'u = sin(pi x) sin(pi y)' }],
    };
    const errorAt = async (epsilon) =>
      (await solveKnown({ ...scene, method: { id, kernel: 'gaussian', epsilon } })).error.max;
    const { epsilon } = (await solve({ ...scene, method: { id, kernel: 'gaussian', epsilon: 'auto' } }))
      .metrics;
    const errors = await Promise.all(geometricRange(0.5, 16, 11).map(errorAt));
    expect(await errorAt(epsilon)).toBeLessThan(20 * Math.min(...errors));
    expect(Math.max(...errors)).toBeGreaterThan(100 * Math.min(...errors));
  },
);

test('an inspected row is the equation that the solution satisfies there', async () => {
  const frame = await solve({ equation: '-laplace(u) = 2 + x', nodes: { count: 400 } });
  const {
    point,
    rows: [{ points, weights, right }],
  } = frame.inspect(300);
  const valueAt = (j) =>
    frame.fields[0].values.find(
      (_, i) => frame.points[2 * i] === points[2 * j] && frame.points[2 * i + 1] === points[2 * j + 1],
    );
  expect(weights).toHaveLength(31);
  expect(right).toBe(2 + point[0]);
  expect(weights.reduce((total, weight, j) => total + weight * valueAt(j), 0)).toBeCloseTo(right, 9);
});
