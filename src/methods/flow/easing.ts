import type { BoundaryNode, NodeSet } from '../../geometry/nodes/nodeSet';
import { pointDistance } from '../../geometry/shapes';
import { sum, tabulate } from '../../math/vector';
import { setting } from '../settings';
import type { FlowBoundary, Velocity } from './boundary';

export const EASING = setting.number({
  label: 'Easing at corners',
  help: 'A moving wall slows to rest over this many spacings before a still one. At 0 the corner leaks, and the flow is too weak.',
  min: 0,
  max: 30,
  initial: 12,
  rare: true,
});

/** On coarse nodes, the easing takes at most this share of the edge at each end. */
const MOST_EASED = 0.12;

/**
 * Slows a moving wall to rest over its last few spacings before a wall that stands still. The fluid cannot turn such a
 * corner within one spacing, and would leak there at a rate of order h, which weakens the whole flow. The easing itself
 * acts only where the fluid barely feels the wall, and vanishes as the nodes are refined.
 */
export function easedCorners(boundary: FlowBoundary, nodes: NodeSet, spacings: number): FlowBoundary {
  const { count, kinds } = boundary;
  const stops = nodes.boundary.filter(({ sides }, i) => kinds[i] === 'wall' && sides.length > 1);
  const shares = tabulate(count, (i) => {
    const { point, sides } = nodes.boundary[i];
    if (kinds[i] !== 'moving' || !spacings) return 1;
    const isOnEdge = (node: BoundaryNode): boolean =>
      node.sides.some(({ edgeIndex }) => edgeIndex === sides[0].edgeIndex);
    const length = sum(nodes.boundary.filter(isOnEdge).map(({ spacing }) => spacing));
    const reaches = stops
      .filter(isOnEdge)
      .map(
        (stop) => pointDistance(stop.point, point) / Math.min(spacings * stop.spacing, MOST_EASED * length),
      );
    const reach = Math.min(1, ...reaches);
    return reach * reach * (3 - 2 * reach);
  });
  const eased = ({ u, v }: Velocity): Velocity => ({
    u: u.map((value, i) => value * shares[i]),
    v: v.map((value, i) => value * shares[i]),
  });
  return {
    ...boundary,
    velocity: (t) => eased(boundary.velocity(t)),
    acceleration: (t) => eased(boundary.acceleration(t)),
  };
}
