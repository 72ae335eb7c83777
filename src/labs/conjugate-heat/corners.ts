import { KdTree } from '../../geometry/kdTree';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { sparseFromRows } from '../../math/sparse/matrix';
import { addRow, type FlowOperators } from '../../methods/flow/operators';
import { stencilOf } from '../../methods/flow/tips';

/** In spacings: how far from a corner or a narrow gap the stencils take r³. */
const REACH = 4;

/**
 * Where two edges meet the solution is singular, and in a narrow gap the stencils are lopsided. A smooth kernel rings at
 * both, so the rows there come from `sharp`. The two sets of operators share one pattern.
 */
export function mendCorners(nodes: NodeSet, smooth: FlowOperators, sharp: FlowOperators): FlowOperators {
  const { points, count, boundary } = nodes;
  const facesWall = (node: number): boolean =>
    stencilOf(sharp.dx, node).some((other) => other !== node && other < boundary.length);
  const spots = boundary.flatMap(({ sides, point }, node) =>
    sides.length > 1 || facesWall(node) ? point : [],
  );
  if (!spots.length) return smooth;
  const tree = new KdTree(Float64Array.from(spots));
  const chosen = Array.from(smooth.spacings, (h, i) =>
    tree.distance(points[2 * i], points[2 * i + 1]) < REACH * h ? sharp : smooth,
  );
  const [dx, dy, laplace] = (['dx', 'dy', 'laplace'] as const).map((name) =>
    sparseFromRows(count, count, (row, add) => addRow(chosen[row][name], row, 1, add)),
  );
  return { ...smooth, dx, dy, laplace };
}
