import { expect, test } from 'vitest';
import { logSlope } from '../../src/math/vector';
import { circle, faultOfSolving, polygon, rectangle, solve } from '../solving';

const channel = {
  lab: 'flow',
  domain: [rectangle('duct', [0, 0], [2, 1])],
  boundary: [
    { on: 'duct', edge: 3, condition: 'inlet 4 s (1 - s)' },
    { on: 'duct', edge: 1, condition: 'outlet' },
  ],
  nodes: { count: 200 },
  params: { reynolds: 5, tolerance: 1e-7 },
};

test('a parabolic inlet gives Poiseuille flow, with its drop in pressure', async () => {
  const { probes, metrics } = await solve({ ...channel, probes: [[1, 0.25]] }, { purpose: 'measure' });
  expect(metrics.steady).toBe(1);
  expect(probes[0]).toMatchObject({
    u: expect.closeTo(0.75, 5),
    v: expect.closeTo(0, 5),
    p: expect.closeTo(8 / 5, 4),
  });
});

test('a moving wall slides with the fluid on its right', async () => {
  const scene = {
    lab: 'flow',
    domain: [circle('drum', [0, 0], 1)],
    nodes: { count: 150 },
    params: { reynolds: 1 },
  };
  const { probes } = await solve({
    ...scene,
    boundary: [{ on: 'drum', condition: 'Moving wall: 2' }],
    probes: [[0, 0.5]],
  });
  expect(probes[0].u).toBeCloseTo(1, 3);
});

test('the projection is of second order in time', async () => {
  const steps = [0.02, 0.01, 0.005];
  const errors = [];
  for (const interval of steps) {
    // Quadratic in space, so that the stencils add no error.
    const exact = ['sin(3t) y^2', 'cos(2t) x^2', 'sin(t) x*y'];
    const params = { reynolds: 10, end: 0.4, interval };
    errors.push(
      (await solve({ lab: 'flow', exact, manufacture: true, nodes: { count: 100 }, params })).error.rms,
    );
  }
  expect(logSlope(steps, errors)).toBeGreaterThan(1.8);
});

test('too high a Reynolds number is announced, with the cure', async () => {
  const scene = {
    lab: 'flow',
    boundary: [{ on: 'box', edge: 2, condition: 'moving' }],
    nodes: { count: 300 },
  };
  const said = await solve({ ...scene, params: { reynolds: 20_000, end: 2 } }).then(
    ({ warnings }) => warnings.join(),
    ({ message }) => message,
  );
  expect(said).toMatch(/too high for these nodes.*lower it/);
});

test.each([
  [{ boundary: [channel.boundary[0]] }, /Fluid enters at a net rate of 0\.6\d, .* mark an edge as an outlet/],
  [{ boundary: [{ on: 'duct', condition: 'u = 0' }] }, /must start with wall, moving, inlet or outlet/],
  [{ boundary: [{ on: 'duct', condition: 'wall 3' }] }, /only "moving" and "inlet" take/],
  [{ boundary: [{ on: 'duct', condition: 'moving log(x)' }] }, /no finite value for the condition on "duct"/],
  [{ exact: 'x' }, /a list of formulas for u, v, p/],
  [{ params: { force: '1' } }, /a vector of two parts/],
  [{ params: { end: 1000, interval: 0.001 } }, /past the limit of 100,000/],
  [{ method: { id: 'kansa' } }, /in a flow it must be one of/],
])('a flow refuses %j', async (change, message) => {
  expect((await faultOfSolving({ ...channel, ...change })).message).toMatch(message);
});

test.each([
  ['a square', rectangle('block', [0.6, 0.3], [1, 0.65], 'subtract')],
  ['a step', rectangle('block', [0, 0], [0.6, 0.5], 'subtract')],
  ['a disc that nearly touches the wall', circle('block', [0.8, 0.27], 0.25, 'subtract')],
])('flow past %s stays bounded', async (_, block) => {
  const scene = { ...channel, domain: [...channel.domain, block], nodes: { count: 400 } };
  const { fields } = await solve({ ...scene, params: { reynolds: 50, end: 1.5 } }, { purpose: 'measure' });
  expect(Math.max(...fields[0].values)).toBeLessThan(2.5);
});

const JET = {
  lab: 'flow',
  domain: [polygon('box', [0, 0, 1, 0, 1, 0.4, 1, 0.6, 1, 1, 0, 1, 0, 0.6, 0, 0.4])],
  boundary: [
    { on: 'box', edge: 6, condition: 'inlet 1' },
    { on: 'box', edge: 2, condition: 'outlet' },
  ],
};

test('a jet from a slot in a wall flows inward, and on to its outlet', async () => {
  const scene = { ...JET, nodes: { count: 2500 }, params: { reynolds: 675, end: 1 }, probes: [[0.2, 0.5]] };
  const { probes, metrics } = await solve(scene, { purpose: 'measure' });
  expect(probes[0].u).toBeGreaterThan(0.9);
  expect(metrics.outflow).toBeGreaterThan(0.8);
});

test('fluid that coarse nodes lose on its way is announced', async () => {
  const scene = { ...JET, nodes: { count: 400 }, params: { reynolds: 100, end: 0.5 } };
  const { metrics, warnings } = await solve(scene, { purpose: 'measure' });
  expect(warnings.join()).toContain(`outlets carry ${Math.round(100 * metrics.outflow)}%`);
});

test('a stream passes an overhanging spike', async () => {
  const { metrics } = await solve(
    {
      ...channel,
      domain: [
        rectangle('duct', [0, 0], [3.5, 1.2]),
        polygon('spike', [1, 0, 1.5, 0, 0.9, 0.55], 'subtract'),
      ],
      nodes: { count: 2000 },
      params: { reynolds: 300, end: 0.2 },
    },
    { purpose: 'measure' },
  );
  expect(Math.abs(metrics.outflow - 1)).toBeLessThan(0.2);
});

const lidded = {
  lab: 'flow',
  boundary: [{ on: 'box', edge: 2, condition: 'moving' }],
  nodes: { count: 900 },
};

test.each(['rbf-fd', 'electric'])('%s finds the symmetric Stokes flow in a creeping cavity', async (id) => {
  const probes = [
    [0.5, 0.5],
    [0.25, 0.6],
    [0.75, 0.6],
  ];
  const frame = await solve({ ...lidded, method: { id }, params: { reynolds: 0.01 }, probes });
  const [centre, left, right] = frame.probes;
  expect(frame.metrics.steady).toBe(1);
  // Stokes flow has u = -0.205 at the centre, and mirrors itself about x = 0.5.
  for (const gap of [centre.u + 0.205, centre.v, left.u - right.u, left.v + right.v])
    expect(Math.abs(gap)).toBeLessThan(0.02);
});

test('a creeping flow that never settles is refused if it needs too many frames', async () => {
  const boundary = [{ on: 'box', edge: 2, condition: 'moving sin(t)' }];
  await expect(solve({ ...lidded, boundary, params: { reynolds: 0.01 } })).rejects.toThrow(
    /so viscous.*end it sooner/,
  );
});

test('a body force that is not finite is named', async () => {
  await expect(solve({ ...lidded, params: { force: '[1/x, 0]' } })).rejects.toThrow(/body force/);
});
