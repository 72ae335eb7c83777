import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIXED, fixedSolver, fromFixed } from '../../src/math/wide/fixed';

const { from, minus, times, over, root, exponential } = FIXED;
const gap = (a, b) => Math.abs(fromFixed(minus(a, b)));
const between = (min, max) => fc.double({ min, max, noNaN: true }).map(from);

test('a root squares back, to 70 digits', () =>
  fc.assert(fc.property(between(1, 1e3), (a) => gap(times(root(a), root(a)), a) < 1e-70)));

test('exp turns sums into products, to 70 digits, and agrees with the double’s', () =>
  fc.assert(
    fc.property(between(-60, 0), between(-60, 0), (a, b) => {
      expect(gap(exponential(a + b), times(exponential(a), exponential(b)))).toBeLessThan(1e-70);
      expect(fromFixed(exponential(a)) / Math.exp(fromFixed(a))).toBeCloseTo(1, 12);
    }),
  ));

test('Hilbert’s matrix of order 35, whose condition is over 1e50, is solved to every digit of a double', () => {
  const indices = [...Array(35).keys()];
  const matrix = indices.map((i) => indices.map((j) => over(from(1), from(i + j + 1))));
  const right = matrix.map((row) => row.reduce((total, entry, j) => total + entry * BigInt(j + 1), 0n));
  expect([...fixedSolver(matrix)(right)]).toEqual(indices.map((j) => j + 1));
});
