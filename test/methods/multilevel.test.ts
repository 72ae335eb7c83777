import { expect, test } from 'vitest';
import { OPENING } from '../../src/labs/equation/opening';
import { maxAbs } from '../../src/math/vector';
import { Stages } from '../../src/solvers/stages';
import { circle, faultOfSolving, polygon, rectangle, solve } from '../solving';

const scene = (draft, settings = {}) => ({
  equation: '-laplace(u) = 1',
  nodes: { count: 900 },
  ...draft,
  method: { id: 'rbf-fd', ...draft.method, solver: 'multilevel', ...settings },
});
const insulated = (...names) => names.map((on) => ({ on, condition: 'u_n = 0' }));
const NEUMANN = { boundary: insulated('square'), equation: 'laplace(u) = cos(pi x)' };

test.each([
  ['the opening scene', OPENING.scene],
  ['a tiny disc', { domain: [circle('d', [0, 0], 1e-5)] }],
  [
    'a huge insulated disc',
    { domain: [circle('d', [0, 0], 1e5)], boundary: insulated('d'), equation: 'laplace(u) = x' },
  ],
  [
    'a slit',
    { domain: [rectangle('r', [0, 0], [1, 1]), rectangle('s', [0.499, 0.5], [0.501, 2], 'subtract')] },
  ],
  [
    'a graded L',
    {
      domain: [polygon('L', [0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2])],
      nodes: { spacing: '0.01 + 0.08 sqrt((x-1)^2 + (y-1)^2)' },
    },
  ],
  ['random nodes', { nodes: { count: 900, layout: 'random' } }],
  ['a wind', { equation: '-laplace(u) + 30 u_x = 1' }],
  ['a wave', { equation: 'laplace(u) + 60 u = 1' }],
  ['a nonlinear equation', { equation: '-laplace(u) = 3 exp(u)' }],
  ['no ghosts', { boundary: [{ on: 'square', edge: 1, condition: 'u_n = 1' }], method: { ghosts: false } }],
  [
    'two floating pieces and a fixed one',
    {
      domain: [0, 1, 2].map((i) => rectangle(`r${i}`, [2 * i, 0], [2 * i + 1, 1])),
      boundary: insulated('r0', 'r2'),
      equation: 'laplace(u) = cos(pi x)',
      nodes: { count: 1200 },
    },
  ],
])('it agrees with the direct solver on %s', async (_, draft) => {
  const context = { stages: new Stages(), purpose: 'measure' };
  const direct = await solve(scene(draft, { solver: 'direct' }), context);
  const { fields, metrics, warnings } = await solve(scene(draft), context);
  const gaps = fields[0].values.map((value, i) => value - direct.fields[0].values[i]);
  expect(maxAbs(gaps) / metrics.magnitude).toBeLessThan(1e-7);
  expect(metrics.levels).toBeGreaterThan(1);
  expect(metrics.iterations).toBeLessThan(30);
  expect(warnings).toEqual(direct.warnings);
});

test('it draws its clouds, outruns plain SOR, and never factors the finest matrix', async () => {
  const { marks, charts, timings, metrics } = await solve(
    scene({ nodes: { count: 2000 } }, { gmres: false }),
  );
  const counts = marks.map(({ points }) => points.length / 2);
  expect(counts).toHaveLength(2);
  expect(2000 / counts[0]).toBeCloseTo(4, 0);
  const [cycles, plain] = charts[0].series.map(({ y }) => y.at(-1));
  expect(cycles).toBeLessThan(1e-10);
  expect(plain).toBeGreaterThan(1e-2);
  expect(timings).not.toHaveProperty('factors');
  expect(metrics).not.toHaveProperty('condition');
});

test('incompatible Neumann data are refused as by the direct solver', async () => {
  const draft = { ...NEUMANN, equation: 'laplace(u) = cos(pi x) + 0.1' };
  const { message } = await faultOfSolving(scene(draft));
  expect(message).toContain('incompatible');
  expect(message).toBe((await faultOfSolving(scene(draft, { solver: 'direct' }))).message);
});

test('cycles that diverge say so, and offer cures', async () => {
  const { message, where } = await faultOfSolving(
    scene({ equation: 'laplace(u) + 900 u = 1' }, { levels: 3, gmres: false }),
  );
  expect(message).toMatch(/did not converge: the residual grew/);
  expect(where.cures.map(({ label }) => label)).toContain('Use the direct solver');
});

test('a problem that no coarser cloud resolves is solved directly, with a warning', async () => {
  const { metrics, warnings } = await solve(scene({ equation: 'laplace(u) + 900 u = 1' }));
  expect(metrics.levels).toBe(1);
  expect(warnings.join()).toContain('solved directly');
});
