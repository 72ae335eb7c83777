import fc from 'fast-check';
import katex from 'katex';
import { afterEach, describe, expect, test } from 'vitest';
import { NeighbourSearch } from '../../src/geometry/neighbours';
import { seededRandom } from '../../src/math/random';
import { plainWorkspace } from '../../src/math/simd/plain';
import { setWorkspace, simdWorkspace } from '../../src/math/simd/workspace';
import { maxAbs, tabulate } from '../../src/math/vector';
import { KERNELS } from '../../src/stencils/kernels';
import { monomialDerivative, monomials } from '../../src/stencils/monomials';
import { radialDerivative } from '../../src/stencils/radialDerivative';
import { rbfScheme } from '../../src/stencils/rbfFd';
import { applyStencils, computeStencils } from '../../src/stencils/stencils';

const OPERATORS = ['', 'x', 'y', 'xx', 'xy', 'laplace'];

function stencilAt(centre, points, size, options, operators = OPERATORS) {
  const dimension = centre.length;
  return computeStencils({
    search: new NeighbourSearch({ dimension, points: Float64Array.from(points) }),
    centres: { dimension, points: Float64Array.from(centre) },
    size,
    scheme: rbfScheme({ kernel: KERNELS.phs3, dimension, ...options }),
    operators,
  });
}
const byNode = ({ pattern, weights }, operator) =>
  [...pattern.columns.keys()]
    .sort((a, b) => pattern.columns[a] - pattern.columns[b])
    .map((entry) => weights.get(operator)[entry]);

afterEach(() => setWorkspace(simdWorkspace()));

describe.each(Object.entries(KERNELS))('the %s kernel', (_, kernel) => {
  test('has derivatives that agree with differences of the next lower ones', () => {
    for (const [lower, higher] of [
      ['', 'x'],
      ['x', 'xx'],
      ['y', 'xy'],
      ['xy', 'xxy'],
      ['xyy', 'xxyy'],
    ]) {
      const f = radialDerivative(kernel, lower, 2);
      expect(radialDerivative(kernel, higher, 2)(0.3, 0.4, 0)).toBeCloseTo(
        (f(0.3 + 1e-6, 0.4, 0) - f(0.3 - 1e-6, 0.4, 0)) / 2e-6,
        6,
      );
    }
  });

  test('has a Laplacian that is continuous at its centre, and a formula that typesets', () => {
    const laplacian = radialDerivative(kernel, 'laplace', 2);
    expect(laplacian(0, 0, 0)).toBeCloseTo(laplacian(1e-8, 0, 0), 5);
    expect(() => katex.renderToString(kernel.tex)).not.toThrow();
  });
});

test('the kernels take their textbook values at r = 1/2', () => {
  const expected = {
    phs5: 1 / 32,
    'thin-plate': -Math.LN2 / 16,
    gaussian: Math.exp(-0.25),
    multiquadric: Math.sqrt(1.25),
    'inverse-multiquadric': 1 / Math.sqrt(1.25),
    'wendland-c2': 3 / 16,
    'wendland-c4': (35 / 4 + 12) / 64 / 3,
    'wendland-c6': (4 + 6.25 + 5) / 256,
    matern52: Math.exp(-0.5) * (1.5 + 1 / 12),
    matern72: Math.exp(-0.5) * (1.6 + 1 / 120),
  };
  for (const [id, value] of Object.entries(expected))
    expect(KERNELS[id].profile(0)(0.5)).toBeCloseTo(value, 14);
});

test('five points on a line at degree 4 give the classical weights', () => {
  const weights = byNode(stencilAt([0], [-0.2, -0.1, 0, 0.1, 0.2], 5, { degree: 4 }, ['xx']), 'xx');
  [-1, 16, -30, 16, -1].forEach((classical, i) => expect(weights[i]).toBeCloseTo(classical / 0.12, 9));
});

test('flat Gaussians on a cross tend to the five-point Laplacian', () => {
  const cross = stencilAt([0, 0], [0, 0, 1, 0, -1, 0, 0, 1, 0, -1], 5, {
    kernel: KERNELS.gaussian,
    epsilon: 0.01,
    degree: 0,
  });
  [-4, 1, 1, 1, 1].forEach((classical, i) => expect(byNode(cross, 'laplace')[i]).toBeCloseTo(classical, 2));
});

test('weights differentiate polynomials exactly, and the SIMD and plain kernels agree', () => {
  const kernel = fc.constantFrom('phs3', 'phs5', 'thin-plate', 'multiquadric', 'matern52');
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 6 }),
      fc.integer({ min: 2, max: 3 }),
      kernel,
      fc.integer(),
      (degree, dimension, id, seed) => {
        const random = seededRandom(seed);
        const basis = monomials(degree, dimension);
        const size = 2 * basis.length + (seed & 1);
        const points = tabulate(dimension * size, () => random() - 0.5);
        const centre = [0.1, -0.05, 0.02].slice(0, dimension);
        const [simd, plain] = [simdWorkspace, plainWorkspace].map((make) => {
          setWorkspace(make());
          return stencilAt(centre, points, size, { kernel: KERNELS[id], epsilon: 8, degree });
        });
        for (const operator of OPERATORS) {
          const weights = simd.weights.get(operator);
          expect(maxAbs(weights.map((weight, i) => weight - plain.weights.get(operator)[i]))).toBeLessThan(
            1e-8 * maxAbs(weights),
          );
          for (const powers of basis) {
            const values = tabulate(size, (i) =>
              centre.reduce((product, __, axis) => product * points[dimension * i + axis] ** powers[axis], 1),
            );
            const exact = monomialDerivative(powers, operator, dimension)(
              centre[0],
              centre[1],
              centre[2] ?? 0,
            );
            expect(applyStencils(simd, operator, values)[0]).toBeCloseTo(exact, 9);
          }
        }
      },
    ),
  );
});

test('collinear nodes are refused with the cause, never given NaN weights', () => {
  expect(() =>
    stencilAt(
      [0, 0],
      tabulate(40, (i) => i >> 1),
      13,
      { degree: 2 },
    ),
  ).toThrow('cannot determine weights of degree 2');
});
