import type { Cloud, NeighbourSearch } from '../../geometry/neighbours';
import { KERNELS } from '../../stencils/kernels';
import { monomials } from '../../stencils/monomials';
import type { Operator } from '../../stencils/operators';
import { rbfScheme } from '../../stencils/rbfFd';
import type { StencilRequest } from '../../stencils/stencils';

/** Twice the number of monomials: 12 for degree 2, and 30 for degree 4. */
export function stencilSize(degree: number): number {
  return 2 * monomials(degree, 2).length;
}

/** Asks for r³ stencils of one operator, whose degree falls where the nodes cannot support it. */
export function localFit(
  search: NeighbourSearch,
  centres: Cloud,
  operator: Operator,
  degree: number,
  size = stencilSize(degree),
): StencilRequest {
  const scheme = rbfScheme({ kernel: KERNELS.phs3, degree, dimension: 2 });
  return { search, centres, size, scheme, operators: [operator], mayLower: () => true };
}
