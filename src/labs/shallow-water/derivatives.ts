import type { Sites } from '../../geometry/nodes/sites';
import type { Interval } from '../../geometry/region';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { globalSpace } from '../../methods/evolving/lines/globalSpace';
import { localSpace } from '../../methods/evolving/lines/localSpace';
import type { Space } from '../../methods/evolving/lines/space';
import { unitySpace } from '../../methods/evolving/lines/unitySpace';
import { KERNELS } from '../../stencils/kernels';
import { rbfScheme } from '../../stencils/rbfFd';
import type { Params } from './settings';

const OPERATORS = ['x', 'xx'];
const USUAL_SHAPES = { 'rbf-fd': 0.1, kansa: 0.3 };
const MAX_KANSA_NODES = 1201;

/** The first and second derivative by the chosen method. The two matrices have the same pattern. */
export function channelSpace(params: Params, interval: Interval, sites: Sites): Space {
  const { scheme, stencil, constant } = params;
  if (scheme === 'partition-of-unity') return unitySpace(interval, sites, OPERATORS, params);
  const shape = params.shape === 'auto' ? USUAL_SHAPES[scheme] : params.shape;
  const epsilon = shape / sites.meanSpacing;
  const withShape = (space: Space): Space => ({ ...space, metrics: { ...space.metrics, shape } });
  if (scheme === 'rbf-fd') {
    const kernel = KERNELS['inverse-multiquadric'];
    const weights = rbfScheme({ kernel, degree: constant ? 0 : -1, dimension: 1, epsilon });
    const request = { operators: OPERATORS, loose: [], fixed: [] };
    const size = Math.min(stencil, sites.count);
    return withShape(localSpace(interval, sites, request, { scheme: weights, size }));
  }
  if (sites.count > MAX_KANSA_NODES) {
    throw new UserError(
      `Kansa’s matrices are dense, so it takes at most ${formatCount(MAX_KANSA_NODES)} nodes.`,
      {
        path: 'params.nodes',
        cures: [{ label: 'Use RBF-FD', set: { 'params.scheme': 'rbf-fd' } }],
      },
    );
  }
  return withShape(
    globalSpace(interval, sites, OPERATORS, { kernel: KERNELS.multiquadric, epsilon, degree: -1 }),
  );
}
