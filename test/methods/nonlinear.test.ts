import { expect, test } from 'vitest';
import { newton } from '../../src/solvers/newton';
import { circle, faultOfSolving, solveKnown } from '../solving';

const domain = [circle('disc', [0, 0], 1), circle('hole', [0.2, 0], 0.3, 'subtract')];
const exact = '2 + sin(x + 2y)/2';

test.each([
  ['a cubic reaction', '-laplace(u) + u^3 = 0', 'u = 0'],
  ['diffusion that vanishes at u = 0', 'div(u grad(u)) = 0', 'u = 0'],
  ['a logarithm', 'laplace(u) - log(u) = 0', 'u_n = 0'],
  ['a radiating edge', 'laplace(u) = 0', 'u_n + u^4 = 0'],
  ['a minimal surface', 'div(grad(u)/sqrt(1 + |grad(u)|^2)) = 0', 'u = 0'],
])('%s converges quadratically to the manufactured solution', async (_, equation, condition) => {
  const scene = { domain, exact, equation, boundary: [{ on: 'hole', condition }] };
  const { error, charts } = await solveKnown({ ...scene, nodes: { count: 1500 } });
  expect(error.max).toBeLessThan(1e-4);
  const corrections = charts[0].series[1].y;
  const near = corrections.findIndex((size) => size < 1e-2);
  expect(corrections[near + 1]).toBeLessThan(Math.max(1e-11, 30 * corrections[near] ** 2));
  expect(
    (await solveKnown({ ...scene, nodes: { count: 250 }, method: { id: 'kansa' } })).error.max,
  ).toBeLessThan(1e-3);
});

test('a reaction sets the level when every edge is insulated', async () => {
  const boundary = domain.map(({ name }) => ({ on: name, condition: 'u_n = 0' }));
  const { error, warnings } = await solveKnown({
    domain,
    exact,
    boundary,
    equation: '-laplace(u) + u + u^3 = 0',
  });
  expect(error.max).toBeLessThan(1e-4);
  expect(warnings).toEqual([]);
});

test('a problem with no solution is reported as not converging', async () => {
  const { message } = await faultOfSolving({
    domain: [domain[0]],
    equation: '-laplace(u) = 2.5 exp(u)',
    nodes: { count: 400 },
  });
  expect(message).toContain('did not converge');
});

test('damping brings in a start from which full steps diverge', () => {
  const system = {
    residual: (x) => Float64Array.of(Math.atan(x[0] - 1)),
    linearise: (x) => (r) => Float64Array.of(r[0] * (1 + (x[0] - 1) ** 2)),
    size: (x) => Math.abs(x[0]),
  };
  const { x, steps, hasConverged } = newton(system, Float64Array.of(11));
  expect([hasConverged, steps[0].damping < 1]).toEqual([true, true]);
  expect(x[0]).toBeCloseTo(1, 10);
});
