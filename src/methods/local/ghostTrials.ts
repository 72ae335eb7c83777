import { Domain } from '../../geometry/domain';
import { NeighbourSearch } from '../../geometry/neighbours';
import { generateNodes } from '../../geometry/nodes/generate';
import type { Point } from '../../geometry/shapes';
import { seededRandom } from '../../math/random';
import { maxAbs } from '../../math/vector';
import { GHOST_PATTERNS, ghostSampleScheme } from '../../stencils/ghostSamples';
import { KERNELS } from '../../stencils/kernels';
import { monomialDerivative, monomials } from '../../stencils/monomials';
import { computeStencils, stencilWeights } from '../../stencils/stencils';
import { withDuplicates } from './duplicates';
import { compareSchemes, type Verdict } from './rivals';
import { deepNode } from './specimen';

type Planar = (x: number, y: number) => number;

const CLOUDS = 20;

/** Twenty random points of the square [-1, 1]^2. */
export function randomCloud(seed: number): Point[] {
  const random = seededRandom(seed);
  return Array.from({ length: 20 }, (): Point => [2 * random() - 1, 2 * random() - 1]);
}

/** The Laplacian at the origin from its value and those on a cloud, by Gaussians on the ring. */
function ringLaplacian(cloud: Point[], degree: number, shape: number): (u: Planar) => number {
  const points = Float64Array.of(0, 0, ...cloud.flat());
  const stencils = computeStencils({
    search: new NeighbourSearch({ dimension: 2, points }),
    centres: { dimension: 2, points: points.subarray(0, 2) },
    size: cloud.length + 1,
    scheme: ghostSampleScheme({ pattern: GHOST_PATTERNS.ring, kernel: KERNELS.gaussian, shape, degree }),
    operators: ['laplace'],
  });
  const weights = stencilWeights(stencils, 'laplace');
  return (u) =>
    stencils.pattern.columns.reduce(
      (total, j, entry) => total + weights[entry] * (u(points[2 * j], points[2 * j + 1]) - u(0, 0)),
      0,
    );
}

/** The largest error in the Laplacian of a monomial up to the degree. */
export function reproductionError(cloud: Point[], degree: number): number {
  const laplacian = ringLaplacian(cloud, degree, 1);
  return maxAbs(
    monomials(degree, 2).map(
      (powers) =>
        laplacian((x, y) => x ** powers[0] * y ** powers[1]) -
        monomialDerivative(powers, 'laplace', 2)(0, 0, 0),
    ),
  );
}

/** The order of the Laplacian's error as a cloud shrinks from 1/32 to 1/64 of its size; the median over many clouds. */
export function shrinkingOrder(u: Planar, exact: number, degree: number, shape: number): number {
  const orders = Array.from({ length: CLOUDS }, (_, seed) => {
    const [coarse, fine] = [32, 64].map((by) => {
      const cloud = randomCloud(seed + 1).map(([x, y]): Point => [x / by, y / by]);
      return Math.abs(ringLaplacian(cloud, degree, shape)(u) - exact);
    });
    return Math.log2(coarse / fine);
  });
  return orders.sort((a, b) => a - b)[CLOUDS / 2];
}

/** The three rival schemes on 600 random nodes of a disc, with the paper's stencils. */
export function verdictsOnDisc(duplicates: number): Verdict[] {
  const domain = new Domain([{ name: 'disc', shape: 'circle', center: [0, 0], radius: 2 }]);
  const single = generateNodes(domain, { count: 600, layout: 'random', seed: 1 });
  const { nodes } = withDuplicates(single, duplicates);
  return compareSchemes(
    ghostSampleScheme({ pattern: GHOST_PATTERNS.disc, kernel: KERNELS.gaussian, shape: 0.1, degree: 2 }),
    { search: new NeighbourSearch(nodes, domain), nodes, size: 61 },
    deepNode(domain, single),
  );
}
