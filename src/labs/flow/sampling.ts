import type { Cloud } from '../../geometry/neighbours';
import { sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import type { FlowOperators } from '../../methods/flow/operators';
import { KERNELS } from '../../stencils/kernels';
import { rbfScheme } from '../../stencils/rbfFd';
import { computeStencils, stencilWeights } from '../../stencils/stencils';

/** The rows that interpolate nodal values at other points of the domain. */
export function samplingMatrix({ search }: Pick<FlowOperators, 'search'>, centres: Cloud): SparseMatrix {
  const scheme = rbfScheme({ kernel: KERNELS.phs3, degree: 4, dimension: 2 });
  const stencils = computeStencils({
    search,
    centres,
    size: 30,
    scheme,
    operators: [''],
    mayLower: () => true,
  });
  return sparseMatrix(stencils.pattern, stencilWeights(stencils, ''));
}
