import fc from 'fast-check';
import { Matrix, SingularValueDecomposition, inverse, solve } from 'ml-matrix';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cholesky } from '../../src/math/dense/cholesky';
import { denseApply, denseMatrix, denseProduct, denseTranspose } from '../../src/math/dense/matrix';
import { pivotedQr } from '../../src/math/dense/qr';
import { svd, svdSolve } from '../../src/math/dense/svd';
import { linearSystem } from '../../src/math/linearSystem';
import { seededRandom } from '../../src/math/random';
import { plainWorkspace } from '../../src/math/simd/plain';
import { setWorkspace, simdWorkspace } from '../../src/math/simd/workspace';
import { analyse } from '../../src/math/sparse/analysis';
import { sparseApply, sparseFromRows } from '../../src/math/sparse/matrix';
import { maxAbs, tabulate } from '../../src/math/vector';
import { gridSystem } from './systems';

const size = fc.integer({ min: 1, max: 70 });
const seed = fc.integer();
const distance = (a, b) => maxAbs(Array.from(a, (value, i) => value - b[i]));
const oracle = (m) => Matrix.from1DArray(m.rows, m.cols, Array.from(m.data));
const column = (b) => Matrix.columnVector(Array.from(b));
function randomMatrix(rows, cols, start) {
  const random = seededRandom(start);
  return denseMatrix(rows, cols, () => random() - 0.5);
}

describe.each([
  ['SIMD', simdWorkspace],
  ['plain', plainWorkspace],
])('%s kernels', (_, make) => {
  beforeAll(() => setWorkspace(make()));
  afterAll(() => setWorkspace(simdWorkspace()));

  test('products agree with ml-matrix, also past one packed block', () => {
    const check = (m, k, n, start) => {
      const [a, b] = [randomMatrix(m, k, start), randomMatrix(k, n, start + 1)];
      expect(distance(denseProduct(a, b).data, oracle(a).mmul(oracle(b)).to1DArray())).toBeLessThan(1e-13);
    };
    fc.assert(fc.property(size, size, size, seed, check));
    check(7, 261, 519, 1);
  });

  test('LU solves A and its transpose as ml-matrix does', () => {
    fc.assert(
      fc.property(size, seed, (n, start) => {
        const [a, b] = [randomMatrix(n, n, start), randomMatrix(n, 1, start + 1).data];
        const system = linearSystem(a);
        const expected = solve(oracle(a), column(b)).to1DArray();
        expect(distance(system.solve(b).x, expected)).toBeLessThan(1e-10 * maxAbs(expected));
        expect(distance(denseApply(denseTranspose(a), system.factors.solveTransposed(b)), b)).toBeLessThan(
          1e-10,
        );
      }),
    );
  });

  test('the condition estimate is at most the true figure and within a factor of five', () => {
    fc.assert(
      fc.property(size, seed, (n, start) => {
        const a = randomMatrix(n, n, start);
        const scaled = oracle(a).divColumnVector(Matrix.abs(oracle(a)).sum('row'));
        const exact = Math.max(...Matrix.abs(inverse(scaled)).sum('row'));
        expect(linearSystem(a).condition()).toBeLessThan(exact * (1 + 1e-8));
        expect(linearSystem(a).condition()).toBeGreaterThan(exact / 5);
      }),
    );
  });

  test('a singular matrix shows in the condition number and the residual, not as NaN', () => {
    const system = linearSystem(denseMatrix(3, 3, () => 1));
    expect(system.condition()).toBeGreaterThan(1e16);
    expect(system.solve(Float64Array.of(1, 2, 3)).residual).toBeGreaterThan(0.1);
  });

  test('Cholesky solves a positive definite system and declines an indefinite one', () => {
    fc.assert(
      fc.property(size, seed, (n, start) => {
        const root = randomMatrix(n + 3, n, start);
        const a = denseProduct(denseTranspose(root), root);
        const b = randomMatrix(n, 1, start + 1).data;
        const expected = solve(oracle(a), column(b)).to1DArray();
        expect(distance(cholesky(a).solve(b), expected)).toBeLessThan(1e-9 * maxAbs(expected));
        a.data[n * n - 1] = -1;
        expect(cholesky(a)).toBeUndefined();
      }),
    );
  });

  test('pivoted QR gives least-squares and shortest solutions, and finds the rank', () => {
    fc.assert(
      fc.property(size, size, seed, (n, extra, start) => {
        const a = randomMatrix(n + extra, n, start);
        const b = randomMatrix(n + extra, 1, start + 1).data;
        const qr = pivotedQr(a);
        expect(distance(qr.solve(b), solve(oracle(a), column(b)).to1DArray())).toBeLessThan(1e-9);
        const c = b.slice(0, n);
        const gram = oracle(a).transpose().mmul(oracle(a));
        const shortest = oracle(a)
          .mmul(solve(gram, column(c)))
          .to1DArray();
        expect(distance(qr.solveTransposed(c), shortest)).toBeLessThan(1e-8);
        expect(pivotedQr(denseProduct(a, randomMatrix(n, n + 2, start + 2)), 1e-12).rank).toBe(n);
      }),
    );
  });

  test('the SVD has the singular values of ml-matrix and rebuilds the matrix, at any rank', () => {
    fc.assert(
      fc.property(size, size, size, seed, (m, n, rank, start) => {
        const a = denseProduct(randomMatrix(m, rank, start), randomMatrix(rank, n, start + 1));
        const { values, left, right } = svd(a);
        const expected = new SingularValueDecomposition(oracle(a), { autoTranspose: true }).diagonal;
        expect(distance(values, expected)).toBeLessThan(1e-12);
        const weighted = denseMatrix(m, values.length, (i, k) => left.data[k * m + i] * values[k]);
        expect(distance(denseProduct(weighted, right).data, a.data)).toBeLessThan(1e-12);
        const b = denseApply(a, randomMatrix(n, 1, start).data);
        expect(distance(denseApply(a, svdSolve({ values, left, right }, b, 1e-12)), b)).toBeLessThan(1e-11);
      }),
    );
  });

  test.each([
    ['definite', {}],
    ['indefinite', { shift: -1.37 }],
    ['convective', { flow: 40 }],
    ['graded', { weight: (row) => 10 ** ((row % 25) - 12) }],
    ['bordered', { free: true }],
  ])('sparse LU recovers a known solution of a %s system', (__, options) => {
    const system = gridSystem(48, options);
    const x = randomMatrix(system.matrix.rows, 1, 3).data;
    const found = system.solve(sparseApply(system.matrix, x));
    expect(distance(found.x, x)).toBeLessThan(1e-9);
    expect(found.residual).toBeLessThan(1e-12);
  });

  test('sparse LU agrees with ml-matrix whatever the pattern, with coincident places too', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 150 }), seed, (n, start) => {
        const random = seededRandom(start);
        const dense = Matrix.zeros(n, n);
        const matrix = sparseFromRows(n, n, (row, add) => {
          for (let k = 0; k < 4; k++) {
            const [j, value] = k ? [Math.floor(random() * n), random() - 0.5] : [row, 2];
            add(j, value);
            dense.set(row, j, dense.get(row, j) + value);
          }
        });
        const points = tabulate(2 * n, () => Math.floor(4 * random()));
        const system = linearSystem(matrix, analyse(matrix, { dimension: 2, points }));
        const b = tabulate(n, random);
        expect(distance(system.solve(b).x, solve(dense, column(b)).to1DArray())).toBeLessThan(1e-11);
        const transposed = solve(dense.transpose(), column(b)).to1DArray();
        expect(distance(system.factors.solveTransposed(b), transposed)).toBeLessThan(1e-11);
      }),
    );
  });
});
