import type { Domain } from '../../geometry/domain';
import { pointAt } from '../../geometry/nearestPoint';
import type { Point } from '../../geometry/shapes';
import { dot } from '../../math/vector';
import { probeCloud } from '../probes';
import { cellAt, patchFinder, sampler, type Discretisation } from './cells';
import type { QuadMesh } from './mesh';
import { bilinearInverse } from './shapeFunctions';

/** One method's answer for the chosen mode. */
export interface Swing extends Discretisation {
  hertz: number;
  shape: Float64Array;
}

/** Each method's mode at some points of the plate, by its own shape functions, as interleaved x and y parts. */
export function probedShapes(
  domain: Domain,
  mesh: QuadMesh,
  swings: Swing[],
  probes: Point[],
): Float64Array[] {
  const { anchors } = probeCloud(domain, probes);
  // An anchor tells the two faces of a slit apart.
  const cells = probes.map((point, i) => cellAt(mesh, anchors ? pointAt(anchors, i) : point));
  return swings.map((swing) => {
    const patchOf = patchFinder(domain, mesh, swing);
    const parts = cells.flatMap((cell, i) => {
      const patch = patchOf(cell);
      const corners = cell.map((node) => mesh.points[node]);
      const { nodes, value } = sampler(patch, swing)(...bilinearInverse(corners, probes[i]));
      return [0, 1].map((axis) =>
        dot(
          nodes.map((node) => swing.shape[2 * patch.near[node] + axis]),
          value,
        ),
      );
    });
    return Float64Array.from(parts);
  });
}
