import { expect, test } from 'vitest';
import { exponential, minus, over, root, times, wide } from '../../src/math/wide/arithmetic';
import { entryOf, setEntry, wideArray, wideLu } from '../../src/math/wide/matrix';
import { WIDE_KERNELS } from '../../src/methods/wide/kernels';
import { KERNELS } from '../../src/stencils/kernels';
import { circle, faultOfSolving, solve } from '../solving';

/** A decimal 0.digits as a double-double, by exact integer arithmetic. */
function fraction(digits) {
  const scaled = (BigInt(digits) << 200n) / 10n ** BigInt(digits.length);
  const high = Number(scaled);
  return wide(high / 2 ** 200, Number(scaled - BigInt(high)) / 2 ** 200);
}
const gap = (a, b) => Math.abs(minus(a, b).high / b.high);

test('division, the root and the exponential are right to 30 digits', () => {
  expect(gap(over(wide(1), wide(7)), fraction('142857'.repeat(7)))).toBeLessThan(1e-31);
  expect(gap(root(wide(0.5)), fraction('7071067811865475244008443621048490392848'))).toBeLessThan(1e-31);
  expect(gap(exponential(wide(-1)), fraction('3678794411714423215955237701614608674458'))).toBeLessThan(
    1e-31,
  );
  expect(gap(times(exponential(wide(-20.3)), exponential(wide(20.3))), wide(1))).toBeLessThan(1e-30);
});

test('LU inverts the Hilbert matrix of order 14, whose condition number is past 1e19', () => {
  const n = 14;
  const matrix = wideArray(n * n);
  // Column j is multiplied by j + 1, to make it unsymmetric.
  for (let i = 0; i < n * n; i++)
    setEntry(matrix, i, over(wide((i % n) + 1), wide(Math.floor(i / n) + (i % n) + 1)));
  const lu = wideLu(
    matrix,
    Float64Array.from({ length: n }, (_, i) => i + 1),
  );
  const unit = new Float64Array(n).fill(1, 0, 1);
  // The first column of the Hilbert matrix's inverse starts n^2, -n^2 (n^2 - 1) / 2.
  const second = (-n * n * (n * n - 1)) / 2;
  expect(gap(entryOf(lu.solve(unit), 1), wide(second / 2))).toBeLessThan(1e-11);
  expect(gap(entryOf(lu.solveTransposed(unit), 1), wide(second))).toBeLessThan(1e-11);
});

test.each(Object.keys(KERNELS).filter((id) => KERNELS[id].hasShape))(
  '%s agrees with its 16-digit twin',
  (id) => {
    for (const r of [0, 0.3, 0.9, 1.7])
      WIDE_KERNELS[id](times(wide(r), wide(r))).forEach(({ high }, order) =>
        expect(high).toBeCloseTo(KERNELS[id].profile(order)(r), 11),
      );
  },
);

const known = {
  domain: [circle('disc', [0, 0], 1)],
  exact: 'sin(x + 1) cos(y)',
  manufacture: true,
  nodes: { count: 90 },
  probes: [[0.2, 0.1]],
};
const both = (draft, method) =>
  Promise.all(
    [false, true].map((doubleDouble) =>
      solve({ ...known, ...draft, method: { id: 'kansa', ...method, doubleDouble } }),
    ),
  );

const PROBLEMS = {
  'variable coefficients and a Robin edge': {
    equation: '-(2 + x) u_xx - u_yy + u_xy/2 + y u_x = 0',
    boundary: [{ on: 'disc', condition: 'u_n + 2u = 0' }],
  },
  'only derivatives on the boundary': { boundary: [{ on: 'disc', condition: 'u_n = 0' }] },
  'a nonlinear equation': { equation: '-laplace(u) + u^3 + u u_x = 0' },
};

test.each(Object.keys(PROBLEMS))('with %s, the digits matter only for flat kernels', async (name) => {
  const [narrow, sharp] = await both(PROBLEMS[name], { epsilon: 1.5, degree: 2 });
  narrow.fields.forEach(({ values }, k) =>
    values.forEach((value, i) => expect(sharp.fields[k].values[i]).toBeCloseTo(value, 7)),
  );
  expect(sharp.probes[0].u).toBeCloseTo(narrow.probes[0].u, 7);
  expect(sharp.inspect(50).rows[0].weights[3]).toBeCloseTo(narrow.inspect(50).rows[0].weights[3], 7);
  const flat = await solve({
    ...known,
    ...PROBLEMS[name],
    method: { id: 'kansa', epsilon: 0.15, doubleDouble: true },
  });
  expect(flat.metrics.condition).toBeGreaterThan(1e20);
  expect(flat.error.max).toBeLessThan(1e-7);
});

test('cross-validation in 32 digits chooses a flatter kernel and a smaller error', async () => {
  const [narrow, flat] = await both({}, {});
  expect(flat.metrics.epsilon).toBeLessThan(narrow.metrics.epsilon);
  expect(flat.error.max).toBeLessThan(narrow.error.max / 10);
});

test('32 digits have an end too, and say so', async () => {
  const [, { warnings }] = await both({}, { epsilon: 0.003 });
  expect(warnings.join()).toContain('swamped even 32 digits');
});

test.each([
  [{ nodes: { count: 700 } }, /at most 600 nodes/],
  [{ nodes: { count: 80 }, boundary: [{ on: 'square', condition: 'u_n = 0' }] }, /incompatible/],
])('%j is refused in 32 digits', async (draft, words) => {
  const fault = await faultOfSolving({ ...draft, method: { id: 'kansa', epsilon: 1, doubleDouble: true } });
  expect(fault.message).toMatch(words);
});
