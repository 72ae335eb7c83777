import { describe, expect, test } from 'vitest';
import { fitTrend, roundOffLevel } from '../../src/solvers/convergence';
import { circle, faultOfSolving, pointsOf, polygon, rectangle, solve, solveKnown } from '../solving';

const SQUARE = [0, 0, 1, 0, 1, 1, 0, 1];
const insulated = [{ on: 'square', condition: 'u_n = 0' }];
const nodes = { count: 600 };

describe('outlines', () => {
  test.each([
    ['a repeated vertex', [0, 0, 1, 0, 1, 0, 1, 1, 0, 1], 2, 1e-12],
    ['a repeated closing point', [...SQUARE, 0, 0], 1, 1e-12],
    ['a vertex repeated with a slip', [0, 0, 1, 0, 1, 1, 1 - 1e-7, 1 + 1e-7, 0, 1], 1, 1e-4],
    ['a closing point that overshoots', [...SQUARE, 1e-5, -1e-5], 1, 1e-4],
  ])('%s solves as the clean square does', async (_, points, rightEdge, tolerance) => {
    const on = (flat, edge) =>
      solve({
        domain: [polygon('p', flat)],
        boundary: [{ on: 'p', edge, condition: 'u_n = 1' }],
        nodes,
        probes: [[0.7, 0.4]],
      });
    const [untidy, clean] = [await on(points, rightEdge), await on(SQUARE, 1)];
    expect([...untidy.points]).toEqual([...clean.points].map((value) => expect.closeTo(value, 6)));
    // A slip can break a tie between equally near neighbours the other way, which shows at the discretisation error.
    expect(Math.abs(untidy.probes[0].u - clean.probes[0].u)).toBeLessThan(tolerance);
  });

  test('outline and hole may be drawn in either direction', async () => {
    const reversed = (shape) => ({ ...shape, points: shape.points.toReversed() });
    const [outer, hole] = [
      polygon('outer', SQUARE),
      polygon('hole', [0.3, 0.3, 0.6, 0.35, 0.5, 0.7], 'subtract'),
    ];
    const on = (domain) =>
      solve({
        domain,
        equation: 'laplace(u) = 0',
        boundary: [{ on: 'hole', condition: 'u_n = 1' }],
        probes: [[0.7, 0.5]],
      });
    const { u } = (await on([outer, hole])).probes[0];
    // A positive outward derivative on the hole heats the plate.
    expect(u).toBeGreaterThan(0.05);
    expect((await on([reversed(outer), hole])).probes[0].u).toBeCloseTo(u, 9);
    expect((await on([outer, reversed(hole)])).probes[0].u).toBeCloseTo(u, 9);
  });

  test('each corner of an L with alternating conditions is one node, and takes the Dirichlet value', async () => {
    const shape = polygon('L', [0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2]);
    const boundary = shape.points.map((_, edge) => ({
      on: 'L',
      edge,
      condition: edge % 2 ? 'u_n = 0' : `u = ${edge}`,
    }));
    const frame = await solve({ domain: [shape], boundary, nodes: { spacing: 0.13 } });
    shape.points.forEach(([x, y], corner) => {
      const near = pointsOf(frame).flatMap((point, i) =>
        Math.hypot(point[0] - x, point[1] - y) < 0.1 ? [frame.fields[0].values[i]] : [],
      );
      expect(near).toEqual([expect.closeTo(corner - (corner % 2), 10)]);
    });
    expect(
      (await solveKnown({ domain: [shape], boundary, nodes: { spacing: 0.13 } })).error.max,
    ).toBeLessThan(0.02);
  });

  test('an outline of 2,000 vertices takes its nodes from the spacing, not from the vertices', async () => {
    const flat = Array.from({ length: 2000 }, (_, i) => [
      Math.cos((i * Math.PI) / 1000),
      Math.sin((i * Math.PI) / 1000),
    ]).flat();
    const frame = await solveKnown({
      domain: [polygon('round', flat)],
      boundary: [{ on: 'round', condition: 'u_n + u = 0' }],
    });
    expect(frame.boundaryCount).toBeLessThan(200);
    expect(frame.error.max).toBeLessThan(1e-3);
  });
});

describe('stencils that lack rank', () => {
  test('a strip three nodes across at degree 4 names the cause and a cure that works', async () => {
    const strip = {
      domain: [rectangle('strip', [0, 0], [2, 0.1])],
      nodes: { spacing: 0.05, layout: 'grid' },
    };
    const { message, where } = await faultOfSolving(strip);
    expect(message).toMatch(/too few lie across.*lower degree/);
    expect(
      (await solveKnown({ ...strip, method: { degree: where.cures[0].set['method.degree'] } })).error.max,
    ).toBeLessThan(1e-3);
  });

  test.each([
    [2, 6],
    [4, 15],
  ])('a minimal stencil of degree %d on a grid is enlarged, and says so', async (degree, stencil) => {
    const frame = await solveKnown({ nodes: { count: 441, layout: 'grid' }, method: { degree, stencil } });
    expect(frame.error.max).toBeLessThan(0.01);
    if (degree === 4) expect(frame.warnings.join()).toContain('enlarged');
  });
});

describe('thin features', () => {
  test.each([
    ['a wall', 'u = 1', 'u = -1'],
    ['an insulating wall', 'u_n = 0', 'u_n = 0'],
  ])(
    '%s thinner than the spacing keeps its two sides apart, for stencils and probes',
    async (_, upper, lower) => {
      const frame = await solve({
        domain: [rectangle('box', [0, -1], [1, 1]), rectangle('wall', [-1, -1e-4], [2, 1e-4], 'subtract')],
        equation: 'laplace(u) = 0',
        boundary: [
          { on: 'box', condition: 'u = sign(y)' },
          { on: 'wall', edge: 2, condition: upper },
          { on: 'wall', edge: 0, condition: lower },
        ],
        exact: 'sign(y)',
        probes: [
          [0.51, 2e-4],
          [0.51, -1e-4],
        ],
      });
      expect(frame.error.max).toBeLessThan(1e-9);
      expect(frame.probes.map(({ u }) => u)).toEqual([expect.closeTo(1, 9), expect.closeTo(-1, 9)]);
    },
  );

  test('across a slit that ends inside the domain, each lip keeps its own value', async () => {
    const { probes, error } = await solve({
      domain: [circle('disc', [0, 0], 1), rectangle('slit', [-2, -1e-5], [0.1, 1e-4], 'subtract')],
      exact: 'r^4 theta',
      manufacture: true,
      probes: [
        [-0.8, 1e-3],
        [-0.8, -1e-3],
      ],
    });
    expect(error.max).toBeLessThan(1e-3);
    expect(probes.map(({ u }) => u)).toEqual([expect.closeTo(1.2863, 3), expect.closeTo(-1.2863, 3)]);
  });

  test('two rooms and a neck thinner than the spacing solve', async () => {
    const domain = [
      rectangle('a', [0, 0], [1, 1]),
      rectangle('b', [2, 0], [3, 1]),
      rectangle('neck', [0.9, 0.5], [2.1, 0.505]),
    ];
    expect((await solveKnown({ domain })).error.max).toBeLessThan(1e-4);
  });

  test('a probe outside the domain is refused', async () => {
    expect((await faultOfSolving({ probes: [[1.01, 0.5]] })).message).toBe(
      'The probe at (1.01, 0.5) lies outside the domain.',
    );
  });
});

describe.each([
  ['rbf-fd', { id: 'rbf-fd' }, 1000],
  ['kansa', { id: 'kansa', epsilon: 2 }, 300],
])('derivatives on the whole boundary, by %s', (_, method, count) => {
  test('a net source is called incompatible', async () => {
    expect(
      (await faultOfSolving({ equation: 'laplace(u) = 1', boundary: insulated, method, nodes: { count } }))
        .message,
    ).toContain('incompatible');
  });

  test('compatible data fix the mean, say so, and measure the error up to a constant', async () => {
    const equation = 'laplace(u) = -2 pi^2 cos(pi x) cos(pi y)';
    const { error, warnings, fields } = await solve({
      equation,
      exact: '5 + cos(pi x) cos(pi y)',
      boundary: insulated,
      method,
      nodes: { count },
    });
    expect(error.max).toBeLessThan(2e-3);
    expect(warnings.join()).toContain('mean is set to zero');
    expect(fields[0].values.reduce((a, b) => a + b)).toBeCloseTo(0, 8);
  });
});

test('an insulated island beside a fixed plate gets its own mean', async () => {
  const domain = [rectangle('plate', [0, 0], [1, 1]), circle('island', [2, 0.5], 0.5)];
  const { error, metrics } = await solveKnown({ domain, boundary: [{ on: 'island', condition: 'u_n = 0' }] });
  expect(metrics.floatingPieces).toBe(1);
  expect(error.max).toBeLessThan(1e-3);
});

describe.each([
  ['rbf-fd', () => ({ id: 'rbf-fd' })],
  ['kansa', (side) => ({ id: 'kansa', epsilon: 6 / side })],
])('size and place, by %s', (_, methodFor) => {
  const errorOn = async (side, offset) => {
    const exact = `sin(pi (x - ${offset})/${side}) sin(pi (y - ${offset})/${side})`;
    const domain = [rectangle('square', [offset, offset], [offset + side, offset + side])];
    return (
      await solveKnown({
        domain,
        exact,
        boundary: [{ ...insulated[0], edge: 1 }],
        nodes,
        method: methodFor(side),
      })
    ).error.max;
  };
  test.each([
    [1e-3, 0],
    [4500, 0],
    [1, 1e6],
  ])('a square of side %d at %d has the error of the unit square', async (side, offset) => {
    expect((await errorOn(side, offset)) / (await errorOn(1, 0))).toBeCloseTo(1, 1);
  });
});

test('flat Gaussians warn and still solve, and say when the answer is noise', async () => {
  const at = (epsilon) =>
    solveKnown({
      nodes: { count: 121, layout: 'grid' },
      method: { id: 'kansa', kernel: 'gaussian', epsilon },
    });
  expect((await at(10)).warnings).toEqual([]);
  const best = await at(1);
  expect(best.warnings.join()).toContain('ill-conditioned');
  expect(Math.log10(best.metrics.condition)).toBeGreaterThan(17);
  for (const epsilon of [0.1, 0.01]) expect((await at(epsilon)).warnings.join()).toContain('noise');
});

test.each([
  [
    { nodes: { count: 50_000 }, method: { id: 'kansa' } },
    /at most 4,000 nodes.*20 GB.*fewer nodes or a local method/,
  ],
  [{ nodes: { spacing: 1e-5 } }, /past the limit of 250,000/],
  [{ nodes: { spacing: 'x - 0.5' } }, /spacing must be positive/],
  [{ nodes: { spacing: '0.1x^2' } }, /spacing/],
  [
    { boundary: [{ on: 'square', condition: 'u = log(x)' }] },
    /no finite value for the condition on "square" at the node \(0, /,
  ],
  [{ exact: 'log(x)' }, /no finite value for the exact solution/],
  [{ equation: '1 = x' }, /does not depend on the unknown u/],
  [{ equation: 'laplace(u)' }, /needs an "="/],
  [{ equation: 'u_xxx = 1' }, /up to order 2/],
  [{ equation: 'u_n = 1' }, /only in a boundary condition/],
  [{ equation: '(x < -1) laplace(u) = 1' }, /singular/],
  [{ boundary: [{ on: 'sqare', condition: 'u = 1' }] }, /"sqare", but the shapes are "square"/],
  [{ boundary: [{ on: 'square', edge: 4, condition: 'u = 1' }] }, /from 0 to 3/],
  [{ manufacture: true }, /needs "exact"/],
  [{ method: { degree: 9 } }, /method.degree is 9, but must be a whole number/],
  [{ method: { stencil: 10 } }, /cannot fit the 15 monomials/],
  [{ method: { id: 'magic' } }, /must be one of/],
  [{ params: { speed: 1 } }, /params.speed is not a setting/],
])('%j is refused with its cause', async (draft, words) => {
  const fault = await faultOfSolving(draft);
  expect(fault.name).toBe('UserError');
  expect(fault.message).toMatch(words);
});

test.each([
  ['u_xx - u_yy = 1', 'not elliptic'],
  ['-laplace(u) + 500 u_x = 1', 'Péclet'],
  ['laplace(u) + 2500 u = 1', 'nodes to a wavelength'],
])('%s comes with a warning', async (equation, words) => {
  expect((await solve({ equation, nodes })).warnings.join()).toContain(words);
});

test.each(['x^2 + y^2', '0'])('a study of u = %s at degree 2 is exact to round-off', async (exact) => {
  const runs = [];
  for (const count of [250, 2000, 16_000]) {
    const { error, metrics } = await solveKnown({ exact, nodes: { count }, method: { degree: 2 } });
    runs.push({
      spacing: metrics.spacing,
      error: error.max,
      noise: roundOffLevel(metrics.magnitude, metrics.condition),
    });
  }
  expect(fitTrend(runs)).toEqual({ kind: 'round-off' });
});
