import { expect, test } from 'vitest';
import lab from '../../src/labs/equation/lab';
import { METHOD_IDS } from '../../src/methods/catalogue';
import { restoreScene } from '../../src/scene/restore';
import { dominantEigenpairs } from '../../src/solvers/arnoldi';
import { Stages } from '../../src/solvers/stages';
import { circle, faultOfSolving, pointsOf, rectangle, solve } from '../solving';

const drum = (draft, mode = 1) => ({ nodes: { count: 600 }, ...draft, params: { task: 'eigenmodes', mode } });
const spectrum = (frame, series = 0) => frame.charts[0].series[series].y;
const expectNear = (values, exact, relative) =>
  exact.forEach((value, i) => expect(Math.abs(values[i] - value)).toBeLessThan(relative * (value || 1)));

test('Arnoldi finds a triple eigenvalue and a complex pair of a nonsymmetric map', () => {
  const apply = (v) =>
    v.map((value, i) =>
      i < 3 ? 5 * value + v[9] : i === 3 ? 3 * v[3] - 2 * v[4] : i === 4 ? 2 * v[3] + 3 * v[4] : value / i,
    );
  const pairs = dominantEigenpairs(apply, 300, 6);
  expectNear(
    pairs.map(({ real }) => real),
    [5, 5, 5, 3, 3, 1 / 5],
    1e-8,
  );
  expectNear(
    pairs.map(({ imaginary }) => Math.abs(imaginary)),
    [0, 0, 0, 2, 2, 0],
    1e-8,
  );
});

test('a rectangle has the modes sin(m pi x / 2) sin(n pi y), whatever equation and data are typed', async () => {
  const frame = await solve(
    drum(
      {
        domain: [rectangle('plate', [0, 0], [2, 1])],
        equation: 'u_xx + u^3 = x',
        boundary: [{ on: 'plate', condition: 'u = 3 + x' }],
        probes: [[0.5, 0.25]],
      },
      2,
    ),
  );
  const exact = [1.25, 2, 3.25, 4.25, 5, 5].map((value) => value * Math.PI ** 2);
  expectNear(spectrum(frame), exact, 3e-3);
  expectNear(spectrum(frame, 1), exact, 1e-12);
  const sign = Math.sign(frame.probes[0].u);
  expect(sign * frame.probes[0].u).toBeCloseTo(Math.SQRT1_2, 1.8);
  pointsOf(frame).forEach(([x, y], i) =>
    expect(sign * frame.fields[0].values[i]).toBeCloseTo(Math.sin(Math.PI * x) * Math.sin(Math.PI * y), 1.8),
  );
  expect(frame.warnings).toEqual([]);
});

test.each([
  ['rbf-fd', 600],
  ['kansa', 200],
])('%s finds the Bessel zeros on a disc of radius 2', async (id, count) => {
  const frame = await solve(drum({ domain: [circle('disc', [1, 0], 2)], method: { id }, nodes: { count } }));
  const zeros = [
    2.404825557696, 3.831705970208, 3.831705970208, 5.135622301841, 5.135622301841, 5.520078110286,
  ];
  const exact = zeros.map((zero) => zero ** 2 / 4);
  expectNear(spectrum(frame), exact, 3e-3);
  expectNear(spectrum(frame, 1), exact, 1e-11);
});

test('the two modes of a double eigenvalue are different shapes', async () => {
  const stages = new Stages();
  const [a, b] = [
    await solve(drum({ nodes: { count: 400, layout: 'grid' } }, 2), { stages }),
    await solve(drum({ nodes: { count: 400, layout: 'grid' } }, 3), { stages }),
  ];
  const inner = (p, q) =>
    p.fields[0].values.reduce((total, value, i) => total + value * q.fields[0].values[i], 0);
  expect(Math.abs(inner(a, b))).toBeLessThan(0.5 * Math.sqrt(inner(a, a) * inner(b, b)));
  expect(b.timings).not.toHaveProperty('modes');
  const freed = { nodes: { count: 400, layout: 'grid' }, boundary: [{ on: 'square', condition: 'u_n = 0' }] };
  expect((await solve(drum(freed, 2), { stages })).metrics.eigenvalue).toBeCloseTo(Math.PI ** 2, 1);
});

test('free edges give pi^2 (m^2 + n^2), starting from zero', async () => {
  const frame = await solve(drum({ boundary: [{ on: 'square', condition: 'u_n = 1' }] }));
  expectNear(
    spectrum(frame),
    [0, 1, 1, 2, 4, 4].map((value) => value * Math.PI ** 2),
    3e-3,
  );
  expect(frame.metrics).not.toHaveProperty('exactEigenvalue');
});

test('a matrix lost in round-off gives a warning, and not just a picture', async () => {
  const { warnings } = await solve(drum({ nodes: { count: 150 }, method: { id: 'kansa', epsilon: 0.2 } }, 8));
  expect(warnings.join()).toMatch(/comes from the method|misses being an eigenmode/);
});

test.each([
  [drum({ boundary: [{ on: 'square', condition: 'u_n + u^4 = 1' }] }), /linear in u/],
  [drum({ nodes: { count: 30 }, method: { degree: 2 } }, 40), /carry only \d+ modes/],
  [drum({}, 61), /params.mode is 61/],
  [
    drum({ nodes: { count: 60 }, method: { id: 'kansa', epsilon: 2, doubleDouble: true } }),
    /no single matrix/,
  ],
])('%j is refused with its cause', async (draft, words) => {
  expect((await faultOfSolving(draft)).message).toMatch(words);
});

test('every method either objects or finds the lowest eigenvalue', async () => {
  const scene = drum({ domain: [circle('disc', [0, 0], 1)], nodes: { count: 250 } });
  const objections = await lab.objections(restoreScene(scene), new Stages());
  expect(objections).not.toHaveProperty('rbf-fd');
  for (const id of METHOD_IDS) {
    const draft = { ...scene, method: { id } };
    if (objections[id]) expect((await faultOfSolving(draft)).message, id).toContain(objections[id]);
    else
      expect(Math.abs((await solve(draft)).metrics.eigenvalue / 2.404825557696 ** 2 - 1), id).toBeLessThan(
        0.03,
      );
  }
});
