import { expect, test } from 'vitest';
import topic from '../../src/labs/equation/topics/mfs-convection-diffusion';
import { logSlope } from '../../src/math/vector';
import { circle, faultOfSolving, polygon, solve } from '../solving';

const peanut = topic.presets[0].scene;
const varied = (method) => ({ ...peanut, method: { ...peanut.method, ...method } });
const small = { nodes: { count: 250 }, method: { id: 'mfs', sources: 40, centres: 50, distance: 1 } };

test.each([
  [1, 1],
  [0.5, 2],
])('θ = %d has order %d round a hole with a Robin condition', async (theta, order) => {
  const steps = [0.2, 0.1];
  const errors = [];
  for (const step of steps) {
    const frame = await solve({
      ...small,
      domain: [circle('rim', [0, 0], 1), circle('hole', [0.1, 0], 0.4, 'subtract')],
      equation: '2u_t = (1 + x^2/4) laplace(u) - y*u_x - u',
      exact: 'sin(x + 3t) cos(y)',
      manufacture: true,
      boundary: [{ on: 'hole', condition: 'u_n + u = 0' }],
      method: { ...small.method, theta },
      time: { step },
      probes: [[-0.7, 0]],
    });
    errors.push(frame.error.max);
    expect(Math.abs(frame.probes[0].u - Math.sin(2.3))).toBeLessThan(1.1 * frame.error.max);
  }
  expect(Math.abs(logSlope(steps, errors) - order)).toBeLessThan(0.2);
});

test('the spectral radius is what backward Euler makes of the slowest mode', async () => {
  const { metrics } = await solve({
    ...small,
    equation: 'u_t = laplace(u)',
    time: { end: 0.05, step: 0.05 },
  });
  expect(metrics.spectralRadius).toBeCloseTo(1 / (1 + 0.05 * 2 * Math.PI ** 2), 3);
});

test('Crank-Nicolson blows up on the square system, and more rows cure it', async () => {
  expect((await faultOfSolving(varied({ theta: 0.5 }))).message).toContain('multiplies one pattern');
  const [first, second] = [await solve(peanut), await solve(varied({ theta: 0.5, oversampling: 3 }))];
  expect(second.warnings).toEqual([]);
  expect(second.error.max).toBeLessThan(first.error.max / 10);
});

test('without a cut-off the run is spoilt, and says so', async () => {
  const said = await solve(varied({ cutoff: 1e-20 })).then(
    ({ warnings }) => warnings.join(),
    ({ message }) => message,
  );
  expect(said).toContain('cut-off');
});

test('a pulse too narrow for the centres is not passed off as a solution', async () => {
  const scene = { equation: 'u_t = 0.001 laplace(u)', initial: 'exp(-200((x - 0.5)^2 + (y - 0.5)^2))' };
  expect((await solve({ ...small, ...scene, time: { end: 0.02 } })).warnings.join()).toContain('too rough');
});

test.each([
  [{ equation: 'u_t = u_xx + 2u_yy' }, 'the Laplacian'],
  [{ equation: 'u_t = -laplace(u)' }, 'positive diffusivity'],
  [{ equation: 'u_tt = laplace(u)' }, 'first order in time'],
  [{ equation: 'u_t = laplace(u)', boundary: [{ on: 'square', condition: 'free' }] }, 'every edge'],
])('it refuses %j', async (scene, words) => {
  expect((await faultOfSolving({ ...small, ...scene })).message).toContain(words);
});

test('the steady method points at a re-entrant corner that it misses', async () => {
  const { warnings } = await solve({
    domain: [polygon('plate', [0, 0, 1, 0, 1, 0.5, 0.5, 0.5, 0.5, 1, 0, 1])],
    equation: '-laplace(u) = 1',
    method: { id: 'mfs', centres: 40, distance: 0.3 },
  });
  expect(warnings.join()).toContain('Near (0.5, 0.5)');
});
