import { expect, test } from 'vitest';
import { solve } from '../solving';

const method = { id: 'partition-of-unity' };
const rod = (periodic = false) => [{ name: 'rod', shape: 'interval', from: 0, to: 1, periodic }];

test('a cubic is exact on uneven nodes, and between them', async () => {
  const { error, probes } = await solve({
    method,
    domain: rod(),
    equation: 'u_xx + u_x = 0',
    exact: 'x^3 - x',
    manufacture: true,
    nodes: { count: 30, jitter: 0.3 },
    probes: [[0.4, 0]],
  });
  expect(error.max).toBeLessThan(1e-10);
  expect(probes[0].u).toBeCloseTo(-0.336, 10);
});

test('a wave goes round a periodic interval with an error of high order', async () => {
  const errorOn = async (count) => {
    const wave = { equation: 'u_t + u_x = 0', initial: 'sin(2 pi x)', exact: 'sin(2 pi (x - t))' };
    const time = { scheme: 'rk4', step: 0.004, end: 1 };
    return (await solve({ ...wave, method, domain: rod(true), nodes: { count }, time })).error.max;
  };
  expect((await errorOn(24)) / (await errorOn(48))).toBeGreaterThan(14);
});

test('a domain of the plane is refused', () =>
  expect(solve({ method, equation: 'u_t = laplace(u)', initial: '1' })).rejects.toThrow('needs an interval'));
