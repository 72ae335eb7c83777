import { describe, expect, test } from 'vitest';
import { loadPreset } from '../../src/labs/catalogue';
import { denseMatrix } from '../../src/math/dense/matrix';
import { linearSystem } from '../../src/math/linearSystem';
import { dot, maxAbs, sum } from '../../src/math/vector';
import { randomCloud } from '../../src/methods/local/ghostTrials';
import { Stages } from '../../src/solvers/stages';
import { leastSquaresScheme } from '../../src/stencils/leastSquares';
import { WEIGHT_FUNCTIONS } from '../../src/stencils/weightFunctions';
import { circle, faultOfSolving, observedOrder, polygon, rectangle, solve, solveKnown } from '../solving';

const disc = [circle('disc', [0, 0], 1)];
const IDS = ['gfdm', 'mls', 'ghost-points', 'fem'];

test.each([
  ['spline', true, (s) => (1 - 6 * s ** 2 + 8 * s ** 3 - 3 * s ** 4) ** 2],
  ['inverse-square', true, (s) => (s ? s ** -2 : 0)],
  ['cusp', false, (s) => (1 - s) ** 4],
])('%s weights are those of the normal equations', (id, isAnchored, w) => {
  const cloud = [[0, 0], ...randomCloud(3).map(([x, y]) => [x / 1.5, y / 1.5])];
  const rows = cloud.map(([x, y]) => [x * x, y * y, x * y, x, y, ...(isAnchored ? [] : [1])]);
  const shares = cloud.map(([x, y]) => w(Math.hypot(x, y)));
  const terms = rows[0].length;
  const normal = denseMatrix(terms, terms, (a, b) => sum(rows.map((row, j) => shares[j] * row[a] * row[b])));
  const multipliers = linearSystem(normal).factors.solve(
    Float64Array.from(rows[0], (_, a) => (a < 2 ? 2 : 0)),
  );
  const expected = rows.map((row, j) => shares[j] * dot(row, multipliers));
  if (isAnchored) expected[0] = -sum(expected);

  const offsets = Float64Array.from([0, 1, 2].flatMap((axis) => cloud.map((point) => point[axis] ?? 0)));
  const weights = new Float64Array(cloud.length);
  const scheme = leastSquaresScheme({ degree: 2, weight: WEIGHT_FUNCTIONS[id], isAnchored });
  expect(scheme.solver(['laplace'])(offsets, cloud.length, 1, weights, isAnchored ? 0 : -1)).toBe(true);
  expect(maxAbs(weights.map((weight, j) => weight - expected[j]))).toBeLessThan(1e-9);
});

describe('on a curved domain with a hole and Dirichlet, Neumann and Robin edges', () => {
  test.each([
    [{ id: 'gfdm' }, 2],
    [{ id: 'mls' }, 2],
    [{ id: 'mls', degree: 4 }, 4],
    [{ id: 'fem' }, 2],
    [{ id: 'fem', lumping: 'voronoi' }, 2],
  ])('%j has order %d', async (method, expected) => {
    const order = await observedOrder(
      { ...(await loadPreset('equation/mixed')), method },
      [500, 1000, 2000, 4000],
    );
    expect(Math.abs(order - expected)).toBeLessThan(0.5);
  });

  test('ghost points reach an error of 1e-3 on 500 nodes', async () => {
    const scene = {
      ...(await loadPreset('equation/mixed')),
      nodes: { count: 500 },
      method: { id: 'ghost-points' },
    };
    expect((await solve(scene)).error.max).toBeLessThan(1e-3);
  });
});

test('the ring of ghost points has order 2 on grids', async () => {
  const scene = { nodes: { layout: 'grid' }, method: { id: 'ghost-points', pattern: 'ring' } };
  expect(await observedOrder(scene, [441, 1681])).toBeCloseTo(2, 0);
});

describe.each(IDS)('%s', (id) => {
  const shared = { domain: disc, nodes: { count: 500 }, method: { id } };

  test('solves a nonlinear problem, with its gradient and probes', async () => {
    const { error, metrics, probes, fields, points, charts } = await solve({
      ...shared,
      equation: '-div((1 + u^2) grad(u)) = 0',
      exact: 'sin(x + y/2)',
      manufacture: true,
      probes: [
        [0.31, -0.2],
        [0.6, 0.8],
      ],
    });
    expect(error.max).toBeLessThan(2e-3);
    expect(metrics.newtonSteps).toBeLessThan(8);
    expect(charts.map((chart) => chart.id)).toContain('newton');
    for (const { x, y, u } of probes) expect(Math.abs(u - Math.sin(x + y / 2))).toBeLessThan(3e-3);
    const slopes = fields.find(({ name }) => name === 'u_x').values;
    expect(
      maxAbs(slopes.map((slope, i) => slope - Math.cos(points[2 * i] + points[2 * i + 1] / 2))),
    ).toBeLessThan(0.05);
  });

  test('solves a problem with only fluxes given, up to a constant', async () => {
    const { error, metrics } = await solveKnown({
      ...shared,
      exact: 'sin(x) exp(y/2)',
      boundary: [{ on: 'disc', condition: 'u_n = 0' }],
    });
    expect(metrics.floatingPieces).toBe(1);
    expect(error.max).toBeLessThan(1e-2);
  });

  test('keeps the two lips of a slit apart', async () => {
    const { probes } = await solve({
      domain: [rectangle('plate', [0, 0], [1, 1]), rectangle('slit', [0.499, -1], [0.501, 2], 'subtract')],
      equation: 'laplace(u) = 0',
      boundary: ['plate', 'slit'].map((on) => ({ on, condition: 'u = if(x < 0.5, 0, 1)' })),
      nodes: { count: 400 },
      method: { id },
      probes: [
        [0.495, 0.5],
        [0.505, 0.5],
      ],
    });
    expect(probes[0].u).toBeCloseTo(0, 6);
    expect(probes[1].u).toBeCloseTo(1, 6);
  });
});

test('a kept stage never answers for another method or setting', async () => {
  const stages = new Stages();
  const ring = { id: 'ghost-points', pattern: 'ring' };
  for (const method of [
    { id: 'gfdm', weight: 'cusp' },
    { id: 'mls' },
    { id: 'mls', weight: 'gaussian' },
    ring,
    { ...ring, duplicates: 0.2 },
    { ...ring, duplicates: 0.2, shape: 1 },
    { id: 'fem' },
    { id: 'fem', lumping: 'voronoi' },
  ]) {
    const scene = { domain: disc, nodes: { count: 150 }, method };
    stages.begin();
    const kept = await solveKnown(scene, { stages, purpose: 'measure' });
    expect(kept.error).toEqual((await solveKnown(scene, { purpose: 'measure' })).error);
  }
});

test('duplicated nodes add unknowns and rows, and leave RBF-FD without weights', async () => {
  const frame = await solve(await loadPreset('equation/ghost-duplicates'));
  const copies = frame.marks.find(({ label }) => label === 'Duplicated nodes').points.length / 2;
  expect(copies).toBeGreaterThan(60);
  expect(frame.metrics.unknowns).toBe(frame.points.length / 2 + copies);
  expect(frame.error.max).toBeLessThan(2e-3);
  expect(frame.charts[1].note).toContain('RBF-FD has no weights');
  expect(frame.inspect(frame.solved.solution.discrete.basis.rows.nodes.at(-1)).rows).toHaveLength(2);
});

test('unstable stencils are reported, and stable ones are not', async () => {
  const scene = await loadPreset('equation/mls-plate');
  expect((await solve(scene)).warnings).toEqual([]);
  expect((await solve({ ...scene, method: { id: 'mls', weight: 'uniform' } })).warnings.join()).toContain(
    'unstable',
  );
});

test('too few neighbours for the degree are refused', async () => {
  const fault = await faultOfSolving({ method: { id: 'gfdm', degree: 4, neighbours: 10 } });
  expect(fault.message).toContain('at least 15 neighbours');
});

describe('finite elements', () => {
  const method = { id: 'fem' };

  test('keep order 2 for an anisotropic operator with fluxes on curved edges', async () => {
    const scene = {
      domain: [...disc, circle('hole', [0.2, 0], 0.3, 'subtract')],
      equation: '(2 + x) u_xx + u_xy + (3 - y) u_yy - y u_x - u = 0',
      boundary: [{ on: 'disc', condition: 'u_n + 0.3(nx u_y - ny u_x) = 0' }],
      method,
    };
    expect(Math.abs((await observedOrder(scene, [500, 2000, 8000])) - 2)).toBeLessThan(0.35);
  });

  test('have the classical rms order 4/3 at an insulated re-entrant corner', async () => {
    const scene = {
      domain: [polygon('L', [0, 0, 0, -1, 1, -1, 1, 1, -1, 1, -1, 0])],
      equation: 'laplace(u) = 0',
      boundary: [
        { on: 'L', condition: 'u = exact' },
        ...[0, 5].map((edge) => ({ on: 'L', edge, condition: 'u_n = 0' })),
      ],
      exact: 'r^(2/3) sin(2/3 atan2(y - x, x + y))',
      method,
    };
    const errors = [];
    for (const spacing of [1 / 10, 1 / 40])
      errors.push(
        (await solve({ ...scene, nodes: { layout: 'grid', spacing } }, { purpose: 'measure' })).error.rms,
      );
    expect(Math.abs(Math.log(errors[0] / errors[1]) / Math.log(4) - 4 / 3)).toBeLessThan(0.2);
  });

  test('give each edge its own flux at a corner', async () => {
    const { error } = await solve({
      equation: 'laplace(u) = 0',
      boundary: [1, 2].map((edge) => ({ on: 'square', edge, condition: 'u_n = 0' })),
      exact: 'exp(x) sin(2y)',
      manufacture: true,
      nodes: { count: 441, layout: 'grid' },
      method: { ...method, lumping: 'voronoi' },
    });
    expect(error.max).toBeLessThan(3e-3);
  });

  test('refuse nodes that make no mesh', async () => {
    const domain = [rectangle('plate', [0, 0], [1, 1]), circle('hole', [0.5, 0.5], 0.5, 'subtract')];
    expect((await faultOfSolving({ domain, nodes: { count: 400 }, method })).message).toContain(
      'do not make a mesh',
    );
  });

  test.each([
    ['u_x + u = 1', 'second derivatives in the equation'],
    ['u_xx u_yy - u_xy^2 = 1', 'linear in the second derivatives'],
  ])('object to %s', async (equation, reason) => {
    expect((await faultOfSolving({ equation, method })).message).toContain(reason);
  });
});
