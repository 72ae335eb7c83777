import type { Sites } from '../../../geometry/nodes/sites';
import type { Region } from '../../../geometry/region';
import { sparseFromRows, type SparseMatrix } from '../../../math/sparse/matrix';
import { KERNELS } from '../../../stencils/kernels';
import { rbfScheme } from '../../../stencils/rbfFd';
import { computeStencils, findNeighbours } from '../../../stencils/stencils';
import { neighbourhoodOf } from './localSpace';

/**
 * R: each site's value less what its neighbours predict for it, in rows of unit length. R u is O(h^(degree + 1)) for
 * smooth u, and as large as u for a field that alternates from node to node.
 */
export function wiggleMatrix(region: Region, sites: Sites, degree: number, neighbours: number): SparseMatrix {
  const { search, centres, matrix } = neighbourhoodOf(region, sites);
  const near = findNeighbours(search, centres(), neighbours + 1);
  const others = sparseFromRows(near.rows, near.cols, (row, add) => {
    for (const column of near.columns.subarray(near.starts[row], near.starts[row + 1]))
      if (column !== row) add(column, 0);
  });
  const scheme = rbfScheme({ kernel: KERNELS.phs3, degree, dimension: region.dimension });
  const request = {
    search,
    centres: centres(),
    size: neighbours,
    scheme,
    operators: [''],
    mayLower: () => true,
  };
  const { starts, columns, values } = matrix(computeStencils(request, others), '');
  return sparseFromRows(sites.count, sites.count, (row, add) => {
    const length = Math.hypot(1, ...values.subarray(starts[row], starts[row + 1]));
    add(row, 1 / length);
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      add(columns[entry], -values[entry] / length);
  });
}

/**
 * Hyperviscosity as RᵀR. On an even line that is the classical high power of the second difference; on scattered nodes
 * it can still only take energy away, which stencils for a power of the Laplacian do not promise.
 */
export function hyperviscosityMatrix(region: Region, sites: Sites): SparseMatrix {
  const [degree, neighbours] = region.dimension === 1 ? [5, 6] : [3, 18];
  const { rows, starts, columns, values } = wiggleMatrix(region, sites, degree, neighbours);
  const uses: [row: number, weight: number][][] = Array.from({ length: rows }, () => []);
  for (let row = 0; row < rows; row++)
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      uses[columns[entry]].push([row, values[entry]]);
  return sparseFromRows(rows, rows, (site, add) => {
    const sums = new Map<number, number>();
    for (const [row, weight] of uses[site])
      for (let entry = starts[row]; entry < starts[row + 1]; entry++)
        sums.set(columns[entry], (sums.get(columns[entry]) ?? 0) + weight * values[entry]);
    sums.forEach((value, column) => add(column, value));
  });
}
