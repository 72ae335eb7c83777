import { describe, expect, test } from 'vitest';
import { METHOD_IDS } from '../../src/methods/catalogue';
import { circle, faultOfSolving, observedOrder, solveKnown } from '../solving';

const domain = [
  { name: 'plate', shape: 'polar', center: [0, 0], radius: '1 + 0.15 cos(3 theta)' },
  circle('hole', [0.3, 0], 0.3, 'subtract'),
  circle('bite', [-1, 0], 0.45, 'subtract'),
];
// The bite keeps its Dirichlet condition.
const mixed = [
  { on: 'plate', condition: 'u_n = 0' },
  { on: 'hole', condition: 'u_n + 2u = 0' },
];
const exact = 'sin(2x + 1) cos(y) + x y';

const PROBLEMS = {
  laplace: { domain, equation: 'laplace(u) = 0', exact: 'exp(x) cos(y)' },
  poisson: { domain, equation: '-laplace(u) = 0', exact },
  mixed: { domain, equation: '-laplace(u) + y u_x + u = 0', boundary: mixed, exact },
  anisotropic: { domain, equation: '(2 + x) u_xx + u_xy + 2u_yy = 0', boundary: mixed, exact },
  nonlinear: { domain, equation: '-laplace(u) + u^3 = 0', exact },
};

/** With default settings: an order of convergence, or else a maximum error at a node count; and what it declines. */
const METHODS = {
  'rbf-fd': { order: 4 },
  gfdm: { order: 2 },
  mls: { order: 2 },
  fem: { order: 2 },
  'ghost-points': { count: 500, error: 2e-3 },
  'virtual-boundary': { count: 500, error: 1e-4, declines: ['poisson', 'mixed', 'anisotropic', 'nonlinear'] },
  kansa: { count: 300, error: 1e-3 },
  mfs: { count: 400, error: 1e-3, declines: ['anisotropic'] },
  'fictitious-sources': { count: 400, error: 1e-3 },
  multiscale: { count: 500, error: 1e-2, declines: ['nonlinear'] },
};

test('the table names every method', () =>
  expect(Object.keys(METHODS).sort()).toEqual([...METHOD_IDS].sort()));

describe.each(Object.entries(METHODS))('%s', (id, { order, count, error, declines = [] }) => {
  test.each(Object.entries(PROBLEMS))('on the %s problem', async (name, problem) => {
    const scene = { ...problem, method: { id } };
    if (declines.includes(name)) {
      expect((await faultOfSolving({ ...scene, manufacture: true })).message).toContain(
        'cannot treat this problem',
      );
    } else if (order) {
      expect(await observedOrder(scene, [400, 800, 1600, 3200, 6400])).toBeGreaterThan(order - 0.5);
    } else {
      expect(
        (await solveKnown({ ...scene, nodes: { count } }, { purpose: 'measure' })).error.max,
      ).toBeLessThan(error);
    }
  });
});
