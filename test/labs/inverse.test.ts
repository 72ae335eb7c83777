import { expect, test } from 'vitest';
import { circle, faultOfSolving, rectangle, solve } from '../solving';

const hole = circle('hole', [0.05, 0], 0.3, 'subtract');
const blob = {
  name: 'blob',
  shape: 'spline',
  points: [
    [1.4, 0],
    [0.3, 1],
    [-1, 0.7],
    [-0.9, -0.8],
    [0.6, -1],
  ],
};

test.each([blob, { name: 'oval', shape: 'ellipse', center: [0.2, -0.1], radii: [1.4, 0.9], angle: 25 }])(
  'clean data on the $name give the conductivity at a probe',
  async (outer) => {
    const frame = await solve({
      lab: 'inverse',
      domain: [outer, hole],
      params: { noise: 0 },
      probes: [[0.5, -0.5]],
    });
    expect(frame.probes[0]).toMatchObject({ alpha: expect.closeTo(10.625, 7), u: expect.closeTo(1, 9) });
    expect(frame.warnings).toEqual([]);
  },
);

test('a temperature outside the trial space is announced as a failure', async () => {
  const params = { noise: 0, solution: 'x^2 + y^2 + exp(x) cos(y)' };
  const { metrics, warnings } = await solve({ lab: 'inverse', params });
  expect(metrics.relativeError).toBeCloseTo(0.54, 1);
  expect(warnings.join()).toContain('The recovery has failed');
});

test.each([
  [[blob], /one shape and then one hole/],
  [[rectangle('plate', [-1, -1], [1, 1]), hole], /"plate" has corners/],
  [[blob, circle('hole', [0.6, 0], 0.2, 'subtract')], /"hole" must go round the origin/],
])('the inverse lab refuses domain %#', async (domain, message) => {
  expect((await faultOfSolving({ lab: 'inverse', domain })).message).toMatch(message);
});
