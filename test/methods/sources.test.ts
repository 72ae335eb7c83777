import { describe, expect, test } from 'vitest';
import { OPENING } from '../../src/labs/equation/opening';
import { cylinderFunctions } from '../../src/math/cylinderFunctions';
import { maxAbs } from '../../src/math/vector';
import { Stages } from '../../src/solvers/stages';
import { circle, faultOfSolving, pointsOf, polygon, rectangle, solve } from '../solving';

const measure = { purpose: 'measure' };
const annulus = [circle('rim', [0, 0], 1), circle('hole', [0, 0], 0.4, 'subtract')];
const harmonic = { equation: 'laplace(u) = 0', exact: 'exp(x) cos(y) + x y', manufacture: true };
const on = (id, draft, settings = {}) => ({ nodes: { count: 400 }, ...draft, method: { id, ...settings } });
const errorOf = async (...parts) => (await solve(on(...parts), measure)).error.max;
const fieldOf = (frame, wanted) => frame.fields.find(({ name }) => name === wanted).values;

test('Bessel functions meet their tables and their Wronskian', () => {
  const at = (x) => [...cylinderFunctions(x, new Float64Array(4))];
  const tabled = [
    [1, [0.765197686557967, 0.088256964215677, 0.440050585744934, -0.781212821300289]],
    [10, [-0.245935764451348, 0.055671167283599, 0.043472746168861, 0.249015424206954]],
  ];
  for (const [x, values] of tabled) at(x).forEach((value, i) => expect(value).toBeCloseTo(values[i], 14));
  for (const x of [1e-20, 1e-4, 0.3, 2.404825557695773, 37, 900]) {
    const [j0, y0, j1, y1] = at(x);
    expect(((j1 * y0 - j0 * y1) * Math.PI * x) / 2).toBeCloseTo(1, 12);
  }
});

describe.each([
  ['mfs', 1e-11],
  ['fictitious-sources', 1e-7],
  ['virtual-boundary', 1e-6],
])('%s with its default settings', (id, tolerance) => {
  test.each([
    [1, 0],
    [1e-6, 0],
    [1e5, 3e6],
  ])('meets three kinds of condition round a hole, at scale %d and offset %d', async (scale, offset) => {
    const at = (x, y) => [offset + scale * x, scale * y - offset];
    const [x, y] = [`((x - ${offset})/s)`, `((y + ${offset})/s)`];
    const scene = {
      ...harmonic,
      constants: { s: scale },
      exact: `exp(${x}) cos(${y})`,
      domain: [
        rectangle('plate', at(-1, -0.7), at(1, 0.7)),
        circle('hole', at(0.2, 0), 0.3 * scale, 'subtract'),
      ],
      boundary: [
        { on: 'plate', edge: 1, condition: 'u_n = 0' },
        { on: 'hole', condition: 'u + s u_n = 0' },
      ],
    };
    expect(await errorOf(id, scene)).toBeLessThan(tolerance);
  });

  test('gives gradients and probes on an L-shape', async () => {
    const domain = [polygon('L', [-1, -1, 0, -1, 0, 0, 1, 0, 1, 1, -1, 1])];
    const frame = await solve(on(id, { ...harmonic, domain, probes: [[0.31, 0.42]] }));
    const slopes = fieldOf(frame, 'u_y');
    const errors = pointsOf(frame).map(([x, y], i) => slopes[i] - x + Math.exp(x) * Math.sin(y));
    expect(maxAbs(errors)).toBeLessThan(300 * tolerance);
    expect(Math.abs(frame.probes[0].u - Math.exp(0.31) * Math.cos(0.42) - 0.31 * 0.42)).toBeLessThan(
      tolerance,
    );
  });

  test('solves with only fluxes given, and refuses fluxes that do not balance', async () => {
    const boundary = annulus.map(({ name }) => ({ on: name, condition: 'u_n = 1' }));
    expect(await errorOf(id, { ...harmonic, domain: annulus, boundary })).toBeLessThan(10 * tolerance);
    const fault = await faultOfSolving(on(id, { equation: 'laplace(u) = 0', domain: annulus, boundary }));
    expect(fault.message).toContain('must balance');
  });

  test('spans separate pieces', async () => {
    const domain = [circle('left', [-1, 0], 0.6), circle('right', [1, 0], 0.6)];
    expect(await errorOf(id, { ...harmonic, domain })).toBeLessThan(tolerance);
  });

  test('keeps its factors for new data, and nothing stale for a new equation', async () => {
    const context = { stages: new Stages(), purpose: 'measure' };
    const settings = id === 'mfs' ? { distance: 1 } : {};
    await solve(on(id, harmonic, settings), context);
    const again = await solve(on(id, { ...harmonic, exact: 'x^2 - y^2' }, settings), context);
    expect(again.timings.factors).toBeUndefined();
    expect(again.error.max).toBeLessThan(tolerance);
    const wave = { ...harmonic, equation: 'laplace(u) + u = 0', exact: 'cos(x)' };
    expect((await solve(on(id, wave, settings), context)).error.max).toBeLessThan(tolerance);
  });
});

describe('mfs', () => {
  const logarithm = { ...harmonic, domain: annulus, exact: 'log(x^2 + y^2)/2' };

  test.each([
    [300, 'normals'],
    [2000, 'normals'],
    [2000, 'dilated'],
  ])('gives ln r to round-off on %d nodes, with sources (%s) in the hole', async (count, placement) => {
    const frame = await solve(on('mfs', { ...logarithm, nodes: { count } }, { placement }), measure);
    expect(frame.error.max).toBeLessThan(3e-14);
    const radii = pointsOf(frame.marks[0]).map((point) => Math.hypot(...point));
    expect(radii.filter((r) => r < 0.4).length).toBeGreaterThan(10);
    expect(radii.filter((r) => r >= 0.4 && r <= 1)).toEqual([]);
  });

  test('charts what a solve at each distance gives, and chooses without the exact solution', async () => {
    const pole = 'y/((x - 1.3)^2 + y^2)';
    const scene = {
      domain: [annulus[0]],
      nodes: { count: 1500 },
      equation: 'laplace(u) = 0',
      boundary: [{ on: 'rim', condition: `u = ${pole}` }],
    };
    const known = await solve(on('mfs', { ...scene, exact: pole }));
    const [{ series, markX }, singular] = known.charts;
    expect((await solve(on('mfs', scene))).metrics.distance).toBe(markX);
    const { x, y } = series[0];
    expect(Math.min(y[0], y.at(-1))).toBeGreaterThan(100 * Math.min(...y));
    const far = await solve(on('mfs', { ...scene, exact: pole }, { distance: x.at(-1) }));
    expect(Math.abs(Math.log10(far.error.max / y.at(-1)))).toBeLessThan(0.7);
    expect(far.metrics.rank).toBeLessThan(known.metrics.rank);
    expect(singular.series[0].y).toHaveLength(known.metrics.rank);
  });

  test.each(['r5', 'r7', 'r9', 'multiquadric'])('solves variable convection with %s', async (particular) => {
    const scene = { ...harmonic, equation: '-laplace(u) + 3y u_x + u = 0', exact: 'sin(2x) cos(y)' };
    const errorWith = (centres) => errorOf('mfs', scene, { particular, distance: 1, centres });
    const fine = await errorWith(100);
    expect(fine).toBeLessThan(1e-4);
    expect(await errorWith(25)).toBeGreaterThan(10 * fine);
  });

  test('solves Helmholtz’s equation on the boundary alone', async () => {
    const scene = { ...logarithm, equation: 'laplace(u) + 100 u = 0', exact: 'cos(6x + 8y)' };
    const { error, metrics } = await solve(on('mfs', scene), measure);
    expect(error.max).toBeLessThan(1e-11);
    expect(metrics.centres).toBe(0);
  });
});

describe.each(['mfs', 'fictitious-sources'])('%s on problems without an exact solution', (id) => {
  test('agrees with fine RBF-FD on the opening scene', async () => {
    const scene = { ...OPENING.scene, probes: [[0, 0.6]] };
    const fine = await solve({ ...scene, nodes: { count: 5000 }, method: { id: 'rbf-fd' } }, measure);
    const { probes } = await solve(on(id, scene), measure);
    expect(Math.abs(probes[0].u - fine.probes[0].u)).toBeLessThan(0.01);
  });

  test('says so when it cannot fit the two lips of a slit', async () => {
    const fault = await faultOfSolving(
      on(id, {
        domain: [annulus[0], rectangle('slit', [-0.5, -0.001], [0.5, 0.001], 'subtract')],
        equation: 'laplace(u) = 0',
        boundary: [
          { on: 'slit', edge: 0, condition: 'u = -1' },
          { on: 'slit', edge: 2, condition: 'u = 1' },
        ],
      }),
    );
    expect(fault.message).toContain('misses the data');
  });
});

describe.each(['mfs', 'fictitious-sources'])('%s on nonlinear problems', (id) => {
  const nodes = { count: 200 };

  test('converges with a nonlinear equation and condition', async () => {
    const boundary = [{ on: 'square', edge: 1, condition: 'u_n + u^3 = 0' }];
    const scene = {
      ...harmonic,
      nodes,
      boundary,
      equation: '-laplace(u) + u u_x + u^3 = 0',
      exact: '1 + sin(x) cos(y)',
    };
    const { error, charts } = await solve(on(id, scene));
    expect(error.max).toBeLessThan(1e-5);
    expect(charts.at(-1).id).toBe('newton');
  });

  test('reports that Bratu’s problem has no solution past its fold', async () => {
    const fault = await faultOfSolving(on(id, { nodes, equation: '-laplace(u) = 10 exp(u)' }));
    expect(fault.message).toContain('did not converge');
  });
});

describe('fictitious-sources', () => {
  test('puts the centres of each layout where it says, and gains from those outside', async () => {
    const scene = { ...harmonic, domain: [annulus[0]], nodes: { count: 250 } };
    const frames = [];
    for (const layout of ['nodes', 'inside', 'outside'])
      frames.push(
        await solve(on('fictitious-sources', scene, { layout, near: 0, compare: layout === 'outside' })),
      );
    const [a, b, c] = frames.map(({ marks }) => pointsOf(marks[0]));
    expect(a.map(String).sort()).toEqual(pointsOf(frames[0]).map(String).sort());
    expect(b.every((point) => Math.hypot(...point) < 1)).toBe(true);
    expect(c.every((point) => Math.hypot(...point) > 1)).toBe(true);
    const best = frames[2].charts[0].series.map(({ y }) => Math.min(...y));
    expect(Math.min(best[0], best[1])).toBeGreaterThan(100 * best[2]);
    expect(Math.max(frames[0].error.max, frames[1].error.max)).toBeLessThan(1e-4);
  });

  test('treats an anisotropic equation', async () => {
    const scene = { ...harmonic, equation: 'u_xx + u_xy + 2 u_yy = 0', exact: 'sin(x) cos(y)' };
    expect(await errorOf('fictitious-sources', scene)).toBeLessThan(1e-8);
  });
});

describe('virtual-boundary', () => {
  test('holds where the ring sits on a zero of Y0', async () => {
    // On this grid, nearly every stencil of 31 nodes has the radius sqrt(10) h.
    const k = 0.8935769662791675 / (3 * Math.sqrt(10) * 0.05);
    const scene = { ...harmonic, constants: { k }, equation: 'laplace(u) + k^2 u = 0', exact: 'cos(k x)' };
    expect(
      await errorOf('virtual-boundary', { ...scene, nodes: { layout: 'grid', spacing: 0.05 } }),
    ).toBeLessThan(1e-9);
  });

  test('draws a ring three stencil radii wide', async () => {
    const { marks } = await solve(on('virtual-boundary', harmonic));
    const [ring, stencil] = marks.map(pointsOf);
    const centre = [0, 1].map((axis) => ring.reduce((total, point) => total + point[axis], 0) / ring.length);
    const reach = (points) => Math.max(...points.map(([x, y]) => Math.hypot(x - centre[0], y - centre[1])));
    expect([ring.length, stencil.length]).toEqual([60, 31]);
    expect(reach(ring) / reach(stencil)).toBeCloseTo(3, 9);
  });
});

test.each([
  ['mfs', { equation: 'u_xx + 2 u_yy = 1' }, {}, 'needs the Laplacian'],
  ['mfs', { equation: 'laplace(u) + 1e8 u = 0' }, {}, 'nodes to a wavelength'],
  ['virtual-boundary', { equation: 'laplace(u) = 1e-9' }, {}, 'without a source'],
  ['virtual-boundary', { equation: 'laplace(u) + u_x = 0' }, {}, 'Laplace’s or Helmholtz’s'],
  ['virtual-boundary', { equation: 'laplace(u) + x u = 0' }, {}, 'Laplace’s or Helmholtz’s'],
  ['virtual-boundary', { equation: 'laplace(u) = u^2' }, {}, 'linear problem'],
  ['virtual-boundary', harmonic, { arcs: 30, neighbours: 30 }, 'fit any values'],
  ['virtual-boundary', { ...harmonic, nodes: { count: 12 } }, {}, 'Too few nodes'],
])('%s refuses %j with %j', async (id, draft, settings, words) => {
  expect((await faultOfSolving(on(id, draft, settings))).message).toContain(words);
});
