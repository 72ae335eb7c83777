import type { BoundaryNode, NodeSet } from '../../geometry/nodes/nodeSet';
import type { Point } from '../../geometry/shapes';
import type { SparsePattern } from '../../math/sparse/matrix';
import { sum } from '../../math/vector';
import type { FlowTask } from './method';
import { isReflex, type FlowOperators } from './operators';

/** The mean of a node's normals, which at a corner is shorter than 1. */
export function meanNormal({ sides }: Pick<BoundaryNode, 'sides'>): Point {
  const part = (axis: number): number => sum(sides.map(({ normal }) => normal[axis])) / sides.length;
  return [part(0), part(1)];
}

export const isCorner = (node: BoundaryNode): boolean => Math.hypot(...meanNormal(node)) < 0.975;

export const stencilOf = ({ starts, columns }: SparsePattern, node: number): number[] => [
  ...columns.subarray(starts[node], starts[node + 1]),
];

/**
 * Weights for ∂/∂x and ∂/∂y at a tip that the material wraps round: those of a plane through the tip's value, fitted to
 * the nodes ahead of it. A stencil that surrounds the tip gives the tip itself almost no weight, and a condition on the
 * normal slope would then leave its value free.
 */
function tipSlopes({ points, boundary }: NodeSet, node: number, stencil: number[]): number[][] | undefined {
  const tip = boundary.at(node);
  if (!tip || !isReflex(tip) || !isCorner(tip)) return undefined;
  const [nx, ny] = meanNormal(tip);
  const near = stencil.map((other) => {
    const [x, y] = [points[2 * other] - tip.point[0], points[2 * other + 1] - tip.point[1]];
    const ahead = -x * nx - y * ny;
    return { x, y, weight: ahead > 0 ? ahead / Math.hypot(x, y) ** 5 : 0 };
  });
  const [xx, xy, yy] = [2, 1, 0].map((power) =>
    sum(near.map(({ x, y, weight }) => weight * x ** power * y ** (2 - power))),
  );
  const determinant = xx * yy - xy * xy;
  if (!(determinant > 1e-6 * (xx + yy) ** 2)) return undefined;
  return [
    [yy, -xy],
    [-xy, xx],
  ].map(([a, b]) => {
    const weights = near.map(({ x, y, weight }) => (weight * (a * x + b * y)) / determinant);
    weights[stencil.indexOf(node)] = -sum(weights);
    return weights;
  });
}

/** The same operators, but with slopes at tips that a condition on the normal slope can rely on. */
export function anchorTips({ nodes, stages }: FlowTask, operators: FlowOperators): FlowOperators {
  return stages.keep('tips', [operators], () => {
    const [dx, dy] = [operators.dx, operators.dy].map((matrix) => ({
      ...matrix,
      values: matrix.values.slice(),
    }));
    for (const node of nodes.boundary.keys())
      tipSlopes(nodes, node, stencilOf(dx, node))?.forEach((weights, axis) =>
        [dx, dy][axis].values.set(weights, dx.starts[node]),
      );
    return { ...operators, dx, dy };
  });
}
