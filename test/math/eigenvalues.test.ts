import { expect, test } from 'vitest';
import { denseMatrix } from '../../src/math/dense/matrix';
import { eigenvalues } from '../../src/math/eigenvalues';

test('a scaled cyclic shift has the scaled roots of unity', () => {
  const { real, imaginary } = eigenvalues(denseMatrix(7, 7, (i, j) => (j === (i + 1) % 7 ? 3 : 0)));
  const angles = [...real].map((value, k) => Math.atan2(imaginary[k], value)).sort((a, b) => a - b);
  angles.forEach((angle, k) => {
    expect(angle).toBeCloseTo((2 * Math.PI * (k - 3)) / 7, 10);
    expect(Math.hypot(real[k], imaginary[k])).toBeCloseTo(3, 10);
  });
});

test('a matrix with NaN is refused', () => {
  expect(() => eigenvalues(denseMatrix(3, 3, (i) => (i ? 1 : NaN)))).toThrow('not finite');
});
