import { expect, test } from 'vitest';
import topic from '../../src/labs/equation/topics/nodal-rbf';
import { faultOfSolving, solve } from '../solving';

const pulse = topic.presets[0].scene;
const varied = (method, time = {}) => ({
  ...pulse,
  method: { ...pulse.method, ...method },
  time: { ...pulse.time, ...time },
});
const small = {
  domain: [{ name: 'line', shape: 'interval', from: 0, to: 2 }],
  equation: 'u_t + u_x = 0',
  nodes: { count: 61 },
  method: { id: 'nodal-rbf' },
  time: { end: 0.5, step: 0.025 },
};
const chartOf = ({ charts }, id) => charts.find((chart) => chart.id === id);

test('the chart shows a flat nodal error, growing differences, and plain RBF lost to round-off when wide', async () => {
  const frame = await solve(varied({ width: 60 }, { end: 2 }));
  const [nodal, plain, ...differences] = chartOf(frame, 'advection-solvers').series.map(({ y }) => y);
  const growth = (errors) => errors.at(-1) / errors[errors.length / 2 - 1];
  expect(nodal.at(-1)).toBe(frame.error.max);
  expect(growth(nodal)).toBeLessThan(1.2);
  expect(Math.max(...plain, plain.length ? 0 : Infinity)).toBeGreaterThan(1000 * frame.error.max);
  expect(differences.map((errors) => Math.round(growth(errors)))).toEqual([2, 2]);
  const [{ y }] = chartOf(frame, 'nodal-function').series;
  expect(y[150]).toBeCloseTo(1, 3);
  expect(y[175]).toBeCloseTo(0, 3);
});

test('plain RBF is the same method while the kernels are narrow', async () => {
  const scene = { ...small, exact: 'sin(3(x - t))', manufacture: true };
  const [nodal, plain] = await Promise.all(
    ['nodal', 'weights'].map((solver) => solve({ ...scene, method: { id: 'nodal-rbf', width: 8, solver } })),
  );
  expect(plain.error.max / nodal.error.max).toBeCloseTo(1, 5);
});

test.each([
  ['a flow to the left that decays', { equation: 'u_t = u_x - u', exact: 'exp(-t) sin(3(x + t))' }],
  ['a velocity that varies', { equation: 'u_t + (1 + x)/3*u_x = 0', exact: 'sin(2(1 + x) exp(-t/3))' }],
  ['a periodic interval', { domain: [{ ...small.domain[0], periodic: true }], exact: 'exp(sin(pi(x - t)))' }],
])('it reads %s from the equation', async (_, scene) => {
  const { error, probes, warnings } = await solve({
    ...small,
    ...scene,
    manufacture: true,
    probes: [[1, 0]],
  });
  expect(error.max).toBeLessThan(1e-4);
  expect(Math.abs(probes[0].u)).toBeGreaterThan(0.1);
  expect(warnings).toEqual([]);
});

test('a long step blows up for a named reason, and more nodes and terms cure it', async () => {
  const long = (method) => varied({ compare: false, ...method }, { step: 0.08 });
  expect((await faultOfSolving(long({}))).message).toContain('outruns the 3 prescribed');
  expect((await faultOfSolving(long({ boundaryNodes: 5 }))).message).toContain('has not converged');
  expect((await solve(long({ boundaryNodes: 5, terms: 40 }))).error.max).toBeLessThan(1e-4);
});

test.each([
  [{ equation: 'u_t + u_x = 0.1 u_xx' }, 'pure advection'],
  [{ equation: 'u_t + u*u_x = 0' }, 'linear'],
  [{ equation: 'u_t + t*u_x = 0' }, 'do not change in time'],
  [{ equation: 'u_t + u_x = sin(t)' }, 'without a source'],
  [{ domain: undefined }, 'an interval'],
  [{ boundary: [{ on: 'line', condition: 'free' }] }, 'where the flow enters'],
  [{ boundary: [{ on: 'line', condition: 'u_n = 0' }] }, 'free or to prescribe'],
  [{ nodes: { count: 201 }, method: { id: 'nodal-rbf', width: 300 } }, 'Cholesky'],
  [
    { nodes: { count: 61, jitter: 0.2 }, method: { id: 'nodal-rbf', solver: 'differences' } },
    'evenly spaced',
  ],
])('it refuses %j', async (scene, words) => {
  expect((await faultOfSolving({ ...small, ...scene })).message).toContain(words);
});
