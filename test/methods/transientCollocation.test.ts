import { describe, expect, test } from 'vitest';
import { sobolCoordinate } from '../../src/math/random';
import { logSlope, sum } from '../../src/math/vector';
import { SCHEMES } from '../../src/methods/evolving/timing';
import { threePointWeights } from '../../src/methods/evolving/threePoint/space';
import { BLOCK_LEVELS, blockWeights } from '../../src/solvers/time/block';
import { circle, faultOfSolving, pointsOf, solve } from '../solving';

const rod = (periodic = false) => [{ name: 'rod', shape: 'interval', from: 0, to: 1, periodic }];
const known = (scene) => solve({ manufacture: true, domain: rod(), ...scene });
const heat = { domain: rod(), equation: 'u_t = 0.01 u_xx', nodes: { count: 12 } };

async function orderOver(values, sceneOf) {
  const errors = [];
  for (const value of values) errors.push((await known(sceneOf(value))).error.max);
  return logSlope(values, errors);
}

describe('Sobol nodes', () => {
  test('on an interval are those of the tables', async () => {
    const frame = await solve({ ...heat, nodes: { count: 11, layout: 'sobol' } });
    expect(pointsOf(frame).map(([x]) => 16 * x)).toEqual([0, 2, 4, 5, 6, 8, 10, 12, 13, 14, 16]);
  });

  test.each([1, 2, 8, 64])('in the plane put one of 64 in each box, with %i columns', (columns) => {
    const boxOf = (i) =>
      [columns * sobolCoordinate(i, 0), (64 / columns) * sobolCoordinate(i, 1)].map(Math.floor).join();
    expect(new Set(Array.from({ length: 64 }, (_, i) => boxOf(i))).size).toBe(64);
  });
});

describe('the block scheme', () => {
  test('has the coefficients of the closed form', () => {
    const S = Math.sqrt(3);
    const weights = blockWeights();
    weights.forEach((row, m) => expect(sum(row)).toBeCloseTo(BLOCK_LEVELS[m + 1], 13));
    [18 + (4 * S) / 9, 36 + 2 * S, 32 - (224 * S) / 9, 36 - 18 * S, -2 + (4 * S) / 9].forEach((value, l) =>
      expect(120 * weights[0][l]).toBeCloseTo(value, 10),
    );
  });

  // Quadratics are differentiated exactly, so that only the error in time is left.
  test.each([
    {
      equation: 'u_t = 0.002 (1 + t) u_xx + sin(u) - 0.01 u*u_x',
      exact: 'cos(3t) (1 + x^2) + t*x',
      boundary: [{ on: 'rod', edge: 1, condition: 'u_n + u = 0' }],
    },
    { equation: 'u_tt + u_t = 0.002 u_xx - u', exact: 'cos(3t) (1 + x^2)' },
    {
      domain: [circle('disc', [0, 0], 1)],
      equation: ['u_t = 0.001 laplace(u) - u*v', 'v_t = 0.002 laplace(v) + u'],
      exact: ['cos(3t) + x*y', 'x^2 - sin(2t) y'],
      nodes: { count: 80 },
    },
  ])('has order 6 on $equation', async (scene) => {
    const time = (step) => ({ step, scheme: 'block' });
    const order = await orderOver([0.125, 0.0625], (step) => ({
      nodes: { count: 12 },
      ...scene,
      time: time(step),
    }));
    expect(Math.abs(order - 6)).toBeLessThan(0.3);
  });

  test('grows a mode as its stability function says, with one factorisation', async () => {
    const { fields, metrics } = await solve({
      domain: rod(true),
      equation: ['u_t = -2u - 3v', 'v_t = 3u - 2v'],
      initial: ['1', '0'],
      nodes: { count: 8 },
      time: { end: 4, step: 1, scheme: 'block' },
    });
    const size = Math.hypot(fields[0].values[0], fields[1].values[0]);
    expect(size ** (1 / 4)).toBeCloseTo(SCHEMES.block.growth({})(-2, 3), 10);
    expect(metrics.factorisations).toBe(1);
  });
});

describe('the exponential scheme', () => {
  test('has order 1, on negative data too', async () => {
    const scene = { ...heat, exact: '-(2 + cos(3t)) (1 + x^2)' };
    const order = await orderOver([0.01, 0.005], (step) => ({
      ...scene,
      time: { step, scheme: 'exponential' },
    }));
    expect(order).toBeCloseTo(1, 1);
  });

  test.each([
    [{ initial: 'sin(2 pi x)' }, /one sign, but the initial values/],
    [{ initial: '0' }, /one sign, but the initial values/],
    [{ initial: '1', boundary: [{ on: 'rod', condition: 'u = 1 - 2t' }] }, /one sign, but at t = 0\.51/],
  ])('refuses %j', async (scene, message) => {
    const fault = await faultOfSolving({ ...heat, ...scene, time: { scheme: 'exponential' } });
    expect(fault.message).toMatch(message);
  });
});

describe('three-point multiquadrics', () => {
  test('have the weights of the closed form, and tend to central differences', () => {
    const [first, second] = [1, 2].map((order) => threePointWeights([-0.1, 0, 0.1], 1, order));
    [-5.02445, 0, 5.02445].forEach((value, i) => expect(first[i]).toBeCloseTo(value, 6));
    [100.981641, -201.970586, 100.981641].forEach((value, i) => expect(second[i]).toBeCloseTo(value, 5));
    threePointWeights([-1, 0, 1], 1e9, 2).forEach((value, i) => expect(value).toBeCloseTo([1, -2, 1][i], 6));
  });

  test.each([{ boundary: [{ on: 'rod', condition: 'u_n + u = 0' }] }, { domain: rod(true) }])(
    'have order 2 with %j',
    async (scene) => {
      const order = await orderOver([1 / 40, 1 / 80], (spacing) => ({
        ...scene,
        equation: 'u_t = 0.1 u_xx - u_x',
        exact: '(1 + t) sin(2 pi x + 1)',
        nodes: { spacing },
        method: { id: 'three-point', c: 1 },
        time: { step: 0.25 },
      }));
      expect(order).toBeCloseTo(2, 1);
    },
  );

  test('read a probe between uneven nodes, and chart the needle', async () => {
    const scene = { ...heat, exact: 'exp(-0.01 pi^2 t) sin(pi x)', method: { id: 'three-point' } };
    const uneven = await solve({ ...scene, nodes: { count: 40, jitter: 0.3 }, probes: [[0.31, 0]] });
    expect(uneven.probes[0].u).toBeCloseTo(Math.exp(-0.01 * Math.PI ** 2) * Math.sin(0.31 * Math.PI), 3);
    const { charts, metrics } = await solve(scene, { purpose: 'view' });
    const { markX, markY, series } = charts.find(({ id }) => id === 'shape-search');
    expect(markX).toBe(metrics.c);
    expect(markY).toBeLessThan(1e-9 * series[1].y[0]);
  });
});

test.each([
  [{ equation: 'u_t = u_xx - u*u_x', method: { id: 'kansa-tps', upwind: true } }, /position alone/],
  [
    { equation: 'u_t = 1e6 u_xx', method: { id: 'kansa-tps', split: true }, time: { scheme: 'euler' } },
    /Stable substeps .* limit/,
  ],
  [{ domain: [circle('disc', [0, 0], 1)], method: { id: 'three-point' } }, /needs an interval/],
])('refuses %j', async (scene, message) => {
  expect((await faultOfSolving({ ...heat, ...scene })).message).toMatch(message);
});
