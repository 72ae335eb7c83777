import {
  denseApply,
  denseMatrix,
  denseProduct,
  denseTranspose,
  type DenseMatrix,
} from '../../math/dense/matrix';
import { svd } from '../../math/dense/svd';
import { KERNELS } from '../../stencils/kernels';
import { discRule, type StokesNodes } from './nodes';
import type { Params } from './settings';
import { sampled, type StokesSpace } from './space';

/** Combinations of kernels that are this much smaller than the largest are mostly round-off, and are dropped. */
const CUTOFF = 1e-9;

/**
 * Column j belongs to the stream function S = (1 - r^2)^k phi(x - x_j), with k = 1 at a slip wall and 2 at a no-slip
 * one. A last column has phi = 1, which at a slip wall is rigid rotation. Each point has two rows: the velocity
 * (S_y, -S_x), or the strain (2 S_xy, S_yy - S_xx), whose square is 2 D:D.
 */
function trialMatrix(
  { kernel, epsilon, wall }: Params,
  centres: Float64Array,
  points: Float64Array,
  quantity: 'velocity' | 'strain',
): DenseMatrix {
  const [phi, first, second] = [0, 1, 2].map((k) => KERNELS[kernel].profile(k));
  const cols = centres.length / 2 + 1;
  const matrix = denseMatrix(points.length, cols);
  for (let i = 0; i < points.length; i += 2) {
    const [x, y] = [points[i], points[i + 1]];
    const gap = 1 - x * x - y * y;
    // The envelope and the kernel, each with (1/r d/dr) of it once and twice.
    const [e0, e1, e2] = wall === 'slip' ? [gap, -2, 0] : [gap * gap, -4 * gap, 8];
    for (let j = 0; j < cols; j++) {
      const isKernel = j < cols - 1;
      const dx = isKernel ? x - centres[2 * j] : 0;
      const dy = isKernel ? y - centres[2 * j + 1] : 0;
      const r = epsilon * Math.sqrt(dx * dx + dy * dy);
      const f0 = phi(r);
      const f1 = epsilon * epsilon * first(r);
      if (quantity === 'velocity') {
        matrix.data[i * cols + j] = e1 * f0 * y + e0 * f1 * dy;
        matrix.data[(i + 1) * cols + j] = -e1 * f0 * x - e0 * f1 * dx;
      } else {
        const [outer, mixed, inner] = [e2 * f0, 2 * e1 * f1, e0 * epsilon ** 4 * second(r)];
        matrix.data[i * cols + j] = 2 * outer * x * y + mixed * (x * dy + y * dx) + 2 * inner * dx * dy;
        matrix.data[(i + 1) * cols + j] =
          outer * (y * y - x * x) + mixed * (y * dy - x * dx) + inner * (dy * dy - dx * dx);
      }
    }
  }
  return matrix;
}

function scaledRows(matrix: DenseMatrix, factor: (row: number) => number): DenseMatrix {
  const { rows, cols } = matrix;
  const data = matrix.data.slice();
  for (let i = 0; i < rows; i++)
    for (let j = i * cols, by = factor(i); j < (i + 1) * cols; j++) data[j] *= by;
  return { ...matrix, data };
}

/**
 * Galerkin's method on the unit disc. The pressure does no work on these velocities, and zero shear is the natural
 * condition of the form 2 D(a):D(b). A state holds the amplitudes of that form's orthonormal eigenfunctions, each of
 * which decays by itself, so the solver is diagonal and its own adjoint. The wall must be at rest.
 */
export function modalSpace(params: Params, { points: centres }: StokesNodes): StokesSpace {
  const { points, weights } = discRule(Math.max(24, 3 * params.rings), Math.max(64, 10 * params.rings));
  const rooted = (matrix: DenseMatrix): DenseMatrix => scaledRows(matrix, (i) => Math.sqrt(weights[i >> 1]));
  const velocity = trialMatrix(params, centres, points, 'velocity');
  const { values: sizes, right } = svd(rooted(velocity));
  const count = sizes.filter((size) => size > CUTOFF * sizes[0]).length;
  const orthonormal = denseMatrix(right.cols, count, (i, k) => right.data[k * right.cols + i] / sizes[k]);
  const strain = denseProduct(rooted(trialMatrix(params, centres, points, 'strain')), orthonormal);
  const { values: rates, right: rotation } = svd(denseProduct(denseTranspose(strain), strain));
  const modes = denseProduct(orthonormal, denseTranspose(rotation));
  const atRule = denseProduct(velocity, modes);
  const projection = denseTranspose(scaledRows(atRule, (i) => weights[i >> 1]));
  return {
    mass: new Float64Array(count).fill(1),
    project: (field) => denseApply(projection, sampled(field, points)),
    weighting(field) {
      const factors = sampled(field, points);
      const matrix = denseProduct(
        projection,
        scaledRows(atRule, (i) => factors[i]),
      );
      return (state) => denseApply(matrix, state);
    },
    solver: (inertia, step) => (given) =>
      given.map((b, k) => b / (inertia + step * params.viscosity * rates[k])),
    sampler(at) {
      const matrix = denseProduct(trialMatrix(params, centres, at, 'velocity'), modes);
      return (state) => denseApply(matrix, state);
    },
  };
}
