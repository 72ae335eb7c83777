import { NeighbourSearch, type Cloud } from '../../../geometry/neighbours';
import { addGhosts } from '../../../geometry/nodes/ghosts';
import { abscissas, onAxis, type Sites } from '../../../geometry/nodes/sites';
import type { Region } from '../../../geometry/region';
import { formatCount } from '../../../math/format';
import { sparseMatrix, type SparseMatrix } from '../../../math/sparse/matrix';
import type { Operator } from '../../../stencils/operators';
import type { WeightScheme } from '../../../stencils/scheme';
import { computeStencils, stencilWeights, type Stencils } from '../../../stencils/stencils';
import { ghostMarks, type Space, type SpaceRequest } from './space';

/** The sites and their ghosts, as stencils search them. */
export interface Neighbourhood extends Pick<Space, 'points' | 'ghostOwners'> {
  search: NeighbourSearch;
  /** The sites, or other interleaved points, in the search's own dimension. */
  centres(points?: Cloud): Cloud;
  matrix(stencils: Stencils, operator: Operator): SparseMatrix;
}

const plainMatrix: Neighbourhood['matrix'] = (stencils, operator) =>
  sparseMatrix(stencils.pattern, stencilWeights(stencils, operator));

export function neighbourhoodOf(region: Region, sites: Sites, loose: number[] = []): Neighbourhood {
  const { plane, count } = sites;
  if (region.dimension === 2) {
    if (!plane) throw new Error('A planar region needs planar sites.');
    const cloud = addGhosts(region.domain, plane, loose);
    return {
      points: cloud.points,
      ghostOwners: cloud.owners,
      search: new NeighbourSearch(cloud, region.domain),
      centres: (points = plane) => points,
      matrix: plainMatrix,
    };
  }
  const own = abscissas(sites.points);
  const xs = [...own, ...loose.map((node) => 2 * own[node] - own[node ? node - 1 : 1])];
  // A periodic interval is searched with a copy on each side, whose columns are then folded back.
  const shifts = region.isPeriodic ? [0, -region.size, region.size] : [0];
  const searched = Float64Array.from(shifts.flatMap((shift) => xs.map((x) => x + shift)));
  return {
    points: onAxis(xs),
    ghostOwners: loose,
    search: new NeighbourSearch({ dimension: 1, points: searched }),
    centres: (points) => ({ dimension: 1, points: points ? abscissas(points.points) : own }),
    matrix(stencils, operator) {
      const matrix = plainMatrix(stencils, operator);
      if (!region.isPeriodic) return matrix;
      return { ...matrix, cols: count, columns: matrix.columns.map((column) => column % count) };
    },
  };
}

/** Derivatives from a stencil at each site, by any weight scheme that interpolates. */
export function localSpace(
  region: Region,
  sites: Sites,
  { operators, loose, fixed }: SpaceRequest,
  { scheme, size }: { scheme: WeightScheme; size: number },
): Space {
  const { points, ghostOwners, search, centres, matrix } = neighbourhoodOf(region, sites, loose);
  const isFixed = new Set(fixed);
  const request = { search, size, scheme, mayLower: (node: number) => isFixed.has(node) };
  const stencils = operators.length
    ? computeStencils({ ...request, centres: centres(), operators })
    : undefined;
  return {
    points,
    ghostOwners,
    derivatives: new Map(stencils && operators.map((operator) => [operator, matrix(stencils, operator)])),
    interpolation: (at) =>
      matrix(
        computeStencils({ ...request, centres: centres(at), operators: [''], mayLower: () => true }),
        '',
      ),
    metrics: { stencil: size },
    marks: ghostMarks(points, sites),
    warnings: stencils?.enlarged
      ? [
          `Stencils were enlarged at ${formatCount(stencils.enlarged)} nodes, where ${size} neighbours could not determine degree ${scheme.degree}.`,
        ]
      : [],
  };
}
