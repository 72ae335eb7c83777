import { KdTree } from '../../../geometry/kdTree';
import type { NodeSet, Spacing } from '../../../geometry/nodes/nodeSet';
import type { SparsePattern } from '../../../math/sparse/matrix';
import { clamp, extent } from '../../../math/vector';
import { INDICATOR_ORDER } from './indicator';

/** The most that the spacing may grow for each unit of distance. Stencils on steeper gradings are lopsided. */
const GRADE = 0.12;
/** One step shrinks the spacing at a node by at most the first factor, and widens it by at most the second. */
const [FINER, COARSER] = [3, 1.3];

export interface Respacing {
  nodes: NodeSet;
  patches: SparsePattern;
  /** At each node: the indicator, which must be positive, and the spacing that the node was placed with. */
  indicator: Float64Array;
  present: Float64Array;
  /** Bounds on the new spacing. */
  finest: number;
  coarsest: Float64Array;
  /** How many times as many nodes there should be. */
  growth: number;
}

/** Gives a function that lowers spacings until h_i <= h_j + GRADE |x_i - x_j| on every patch. */
function grader(
  { points, count }: NodeSet,
  { starts, columns }: SparsePattern,
): (spacings: Float64Array) => void {
  const rises = new Float64Array(columns.length);
  for (let node = 0; node < count; node++) {
    for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
      const other = columns[entry];
      const [dx, dy] = [points[2 * other] - points[2 * node], points[2 * other + 1] - points[2 * node + 1]];
      rises[entry] = GRADE * Math.sqrt(dx * dx + dy * dy);
    }
  }
  return (spacings) => {
    // A node whose spacing is lowered joins the queue again, to pass the change on.
    const queue = [...spacings.keys()];
    for (const node of queue) {
      for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
        const allowed = spacings[node] + rises[entry];
        if (spacings[columns[entry]] <= 1.01 * allowed) continue;
        spacings[columns[entry]] = allowed;
        queue.push(columns[entry]);
      }
    }
  };
}

/** The spacing at each node that would bring its indicator to one level, found by bisection to suit `growth`. */
export function equalisingSpacings(request: Respacing): Float64Array {
  const { nodes, patches, indicator, present, finest, coarsest, growth } = request;
  const grade = grader(nodes, patches);
  const roots = indicator.map((value) => value ** (1 / INDICATOR_ORDER));
  const spacingsAt = (level: number): Float64Array => {
    const spacings = present.map((h, i) =>
      Math.max(finest, Math.min(coarsest[i], h * clamp(level / roots[i], 1 / FINER, COARSER))),
    );
    grade(spacings);
    return spacings;
  };
  const [least, most] = extent(roots);
  let [low, high] = [least / FINER, most * COARSER];
  while (high > 1.01 * low) {
    const level = Math.sqrt(low * high);
    // Each present node makes way for (old / new spacing)^2 nodes.
    const count = spacingsAt(level).reduce((total, h, i) => total + (present[i] / h) ** 2, 0);
    if (count > growth * nodes.count) low = level;
    else high = level;
  }
  return spacingsAt(Math.sqrt(low * high));
}

/** A continuous spacing through values at nodes: Shepard's mean, with weights that vanish at the sixth nearest node. */
export function spacingThrough({ points }: NodeSet, spacings: Float64Array): Spacing {
  const tree = new KdTree(points);
  return (x, y) => {
    const found = tree.nearest(6, x, y);
    const reach = 1.001 * Math.sqrt(tree.squares[found - 1]);
    let [total, weights] = [0, 0];
    for (let i = 0; i < found; i++) {
      const weight = (reach / (Math.sqrt(tree.squares[i]) + 1e-9 * reach) - 1) ** 2;
      total += weight * spacings[tree.found[i]];
      weights += weight;
    }
    return total / weights;
  };
}
