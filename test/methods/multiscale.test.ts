import { expect, test } from 'vitest';
import { maxAbs } from '../../src/math/vector';
import { pairingMatrix, plainFunctionals } from '../../src/methods/multiscale/functionals';
import { KERNELS } from '../../src/stencils/kernels';
import { radialDerivative } from '../../src/stencils/radialDerivative';
import { circle, faultOfSolving, polygon, rectangle, solve, solveKnown } from '../solving';

const method = { id: 'multiscale' };
const nodes = { count: 400 };

test('the written-out pairings are the derivatives of Wendland’s C6 function', () => {
  const operators = ['', 'x', 'y', 'xx', 'xy', 'yy'];
  for (const [x, y] of [
    [0.5, -0.8],
    [0, 0],
  ]) {
    for (const first of operators) {
      for (const second of operators) {
        const both = [...(first + second)].sort().join('');
        const derivative = radialDerivative(KERNELS['wendland-c6'], both, 2)(x / 2, y / 2, 0);
        const [tests, trials] = [
          plainFunctionals(Float64Array.of(x, y), first),
          plainFunctionals(Float64Array.of(0, 0), second),
        ];
        expect(pairingMatrix(tests, trials, 2).values[0]).toBeCloseTo(
          ((-1) ** second.length * derivative) / 2 ** both.length,
          10,
        );
      }
    }
  }
});

const holed = (scale) => ({
  domain: [circle('disc', [3 * scale, 0], scale), circle('hole', [3.2 * scale, 0], 0.3 * scale, 'subtract')],
  constants: { s: scale },
  equation: '-s^2 ((2 + x/s) u_xx + u_xy + 3 u_yy) + s u_x + u = 0',
  exact: 'sin(x/s) cos(y/s)',
  boundary: [{ on: 'hole', condition: 's u_n + u = 0' }],
  probes: [[3 * scale, 0.6 * scale]],
  nodes,
  method,
});

test('variable coefficients and a Robin hole solve alike at any scale', async () => {
  for (const scale of [1e-4, 1e4]) {
    const { error, probes, fields, points, warnings } = await solveKnown(holed(scale));
    expect(error.max).toBeLessThan(2e-3);
    expect(probes[0].u).toBeCloseTo(Math.sin(3) * Math.cos(0.6), 2);
    const slopes = fields.find(({ name }) => name === 'u_x').values;
    const exactSlope = (i) => Math.cos(points[2 * i] / scale) * Math.cos(points[2 * i + 1] / scale);
    expect(maxAbs(slopes.map((value, i) => scale * value - exactSlope(i)))).toBeLessThan(0.03);
    expect(warnings).toEqual([]);
  }
});

test('the levels are nested grids, and their stacked system has the same solution', async () => {
  const { marks, solved, inspect } = await solveKnown({
    nodes: { count: 289, layout: 'grid' },
    method: { ...method, levels: 3 },
  });
  expect(marks.map(({ points }) => points.length / 2)).toEqual([81, 25]);
  const { basis, system, rowValues } = solved.solution.discrete;
  const values = basis.atNodes('', system.solve(rowValues.right).x);
  expect(maxAbs(values.map((value, i) => value - solved.solution.values[i]))).toBeLessThan(1e-6);
  expect(inspect(150).rows[0].weights.length).toBeGreaterThan(50);
});

test('the race ranks the preconditioners, and names the one that did not finish', async () => {
  const { charts } = await solveKnown({ nodes: { count: 289 }, method: { ...method, race: true } });
  const [plain, diagonal, triangular] = charts[0].series.map(({ y }) => y.length);
  expect(plain).toBeGreaterThan(3 * diagonal);
  expect(diagonal).toBeGreaterThan(1.5 * triangular);
  expect(charts[0].note).toMatch(/Not converged.*: scaling only\./);
});

test('an inward corner, which it fits badly, brings a warning', async () => {
  const domain = [polygon('L', [0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2])];
  const { warnings } = await solve({ domain, equation: '-laplace(u) = 1', nodes, method });
  expect(warnings.join()).toMatch(/differs from RBF-FD on the same nodes by \d\d%/);
});

test.each([
  [{ equation: 'laplace(u) = u^2' }, 'needs a linear equation'],
  [{ boundary: [{ on: 'square', condition: 'u_n = 0' }] }, 'needs a condition on u itself'],
  [
    {
      domain: [rectangle('a', [0, 0], [1, 1]), rectangle('b', [2, 0], [3, 1])],
      boundary: [{ on: 'b', condition: 'u_n = 0' }],
    },
    'in every piece',
  ],
  [{ nodes: { count: 120 }, method: { ...method, preconditioner: 'none', support: 20 } }, 'did not converge'],
])('it refuses %j', async (draft, reason) => {
  expect((await faultOfSolving({ equation: '-laplace(u) = 1', nodes, method, ...draft })).message).toContain(
    reason,
  );
});
