import { describe, expect, test } from 'vitest';
import { sparseApply, sparseFromRows } from '../../src/math/sparse/matrix';
import { maxAbs, tabulate } from '../../src/math/vector';
import { lastResidual, stationary, stepCount } from '../../src/solvers/iteration';
import { conjugateGradients, gmres } from '../../src/solvers/krylov';
import { largestEigenvalue } from '../../src/solvers/largestEigenvalue';
import { boxPatches } from '../../src/solvers/schwarz';

const SIZE = 24;
const tridiagonal = (below, middle, above) =>
  sparseFromRows(SIZE, SIZE, (row, add) => {
    if (row > 0) add(row - 1, below);
    add(row, middle);
    if (row < SIZE - 1) add(row + 1, above);
  });
const problem = (matrix, maxSteps = 300) => ({
  apply: (x) => sparseApply(matrix, x),
  precondition: (r) => r,
  tolerance: 1e-12,
  maxSteps,
});
const wanted = tabulate(SIZE, (i) => Math.sin(i * i));

describe.each([
  ['conjugate gradients', conjugateGradients, tridiagonal(-0.5, 1, -0.5)],
  ['GMRES', gmres, tridiagonal(-0.8, 1, 0.3)],
  ['the stationary iteration', stationary, tridiagonal(-0.4, 1, 0.2)],
])('%s', (_, driver, matrix) => {
  test.each([1, 1e-200, 1e200])('finds a solution of size %s', (size) => {
    const b = sparseApply(matrix, wanted).map((value) => size * value);
    const { x, hasConverged } = driver(problem(matrix), b);
    expect(hasConverged).toBe(true);
    expect(maxAbs(x.map((value, i) => value / size - wanted[i]))).toBeLessThan(1e-9);
  });

  test('says so when it runs out of steps', () => {
    const iteration = driver(problem(matrix, 3), wanted);
    expect([iteration.hasConverged, stepCount(iteration)]).toEqual([false, 3]);
  });

  test('takes no step for zero data', () => {
    expect(driver(problem(matrix), new Float64Array(SIZE))).toMatchObject({
      history: [0],
      hasConverged: true,
    });
  });
});

test('divergence is stopped early, and NaN is not convergence', () => {
  const diverged = stationary(problem(tridiagonal(-3, 6, -3)), wanted);
  expect(diverged.hasConverged).toBe(false);
  expect(lastResidual(diverged)).toBeGreaterThan(1);
  expect(stepCount(diverged)).toBeLessThan(12);
  for (const driver of [gmres, conjugateGradients])
    expect(driver(problem(tridiagonal(0, 0, 0)), wanted).hasConverged).toBe(false);
});

test('Lanczos finds the top of the second difference’s spectrum', () => {
  const top = largestEigenvalue(problem(tridiagonal(-1, 2, -1)).apply, SIZE);
  expect(top).toBeCloseTo(2 + 2 * Math.cos(Math.PI / (SIZE + 1)), 8);
});

test('Schwarz boxes overlap, and own each point once', () => {
  const points = tabulate(2 * 81, (i) => (i % 2 ? Math.floor(i / 18) : (i / 2) % 9));
  const patches = boxPatches(points, 4, 1);
  expect(patches.map(({ members }) => members.length)).toEqual([36, 36, 36, 36]);
  const owned = patches.flatMap(({ members, owns }) => [...members].filter(owns));
  expect(owned.sort((a, b) => a - b)).toEqual([...Array(81).keys()]);
});
