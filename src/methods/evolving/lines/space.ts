import type { Cloud } from '../../../geometry/neighbours';
import type { Sites } from '../../../geometry/nodes/sites';
import type { SparseMatrix } from '../../../math/sparse/matrix';
import type { Operator } from '../../../stencils/operators';
import type { Report } from '../method';

/** How derivatives in space follow from nodal values: all that the method of lines needs of a method. */
export interface Space extends Report {
  /** Interleaved x and y of the values: the sites, and then any ghosts. */
  points: Float64Array;
  /** The site behind each ghost. */
  ghostOwners: readonly number[];
  /** For each operator asked for: a row for each site, and a column for each value. */
  derivatives: Map<Operator, SparseMatrix>;
  /** The rows that interpolate at other points. */
  interpolation(points: Cloud): SparseMatrix;
}

export interface SpaceRequest {
  operators: Operator[];
  /** The boundary sites whose condition holds a derivative, where a ghost would help. */
  loose: number[];
  /** The boundary sites whose value is prescribed. */
  fixed: number[];
}

/** Called once for each different request of a run. `stage` is a name under which it may keep its result. */
export type SpaceMaker = (request: SpaceRequest, stage: string) => Space;

export function ghostMarks(points: Float64Array, { count }: Sites): Space['marks'] {
  return points.length > 2 * count ? [{ label: 'Ghost nodes', points: points.slice(2 * count) }] : [];
}
