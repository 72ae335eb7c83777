import oracle from '@stdlib/math-base-special-erfc';
import { expect, test } from 'vitest';
import { erf, erfc } from '../../src/math/special';

test('erfc agrees with stdlib to 1e-13 of its value, from -6 to 25', () => {
  for (let x = -6; x < 25; x += 0.0137) expect(Math.abs(erfc(x) / oracle(x) - 1)).toBeLessThan(1e-13);
});

test('erf keeps its digits near zero, and both reach their limits', () => {
  expect(erf(1e-20) / 1e-20).toBeCloseTo(2 / Math.sqrt(Math.PI), 15);
  expect([erf(0), erf(Infinity), erf(-Infinity), erfc(40), erfc(NaN)]).toEqual([0, 1, -1, 0, NaN]);
});
