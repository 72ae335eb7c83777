import type { Cloud } from '../../../geometry/neighbours';
import { sparseApply } from '../../../math/sparse/matrix';
import { KERNELS } from '../../../stencils/kernels';
import { rbfScheme } from '../../../stencils/rbfFd';
import { localSpace } from '../lines/localSpace';
import type { MarchTask } from '../method';

/** Reads values at the sites at other points of the interval, exactly for quintics. */
export function lineInterpolation(
  { problem, sites }: MarchTask,
  points: Cloud,
): (values: Float64Array) => Float64Array {
  const scheme = rbfScheme({ kernel: KERNELS.phs5, degree: 5, dimension: 1, epsilon: 1 });
  const space = localSpace(
    problem.region,
    sites,
    { operators: [], loose: [], fixed: [] },
    { scheme, size: 8 },
  );
  const rows = space.interpolation(points);
  return (values) => sparseApply(rows, values);
}
