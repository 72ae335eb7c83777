import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import type { Domain } from '../domain';
import { KdTree } from '../kdTree';
import { pointDistance, type Point } from '../shapes';
import { nodeSet, type NodeSet, type Spacing } from './nodeSet';

/** Changes by hand to the interior nodes that a layout gives. Nodes are named by place, since their numbers shift. */
export interface NodeEdits {
  added?: Point[];
  removed?: Point[];
}

/** In local spacings: nodes nearer than this are one node. */
const MERGE = 0.01;
/** In local spacings: how far a removal looks for its node, and how near to the boundary a node can be added. */
const REMOVAL_REACH = 0.25;
export const BOUNDARY_CLEARANCE = 0.1;

function refuse(list: keyof NodeEdits, index: number, point: Point, reason: string): never {
  const path = `nodes.${list}.${index}`;
  throw new UserError(`The node ${list} at ${formatPoint(...point)} ${reason}.`, {
    path,
    point,
    cures: [{ label: 'Drop this edit', set: { [path]: undefined } }],
  });
}

/** Removals come first, so that a moved node is one removed and one added. Added nodes come last, in their order. */
export function editedNodes(
  domain: Domain,
  nodes: NodeSet,
  { added = [], removed = [] }: NodeEdits,
  spacing: Spacing,
): NodeSet {
  if (!added.length && !removed.length) return nodes;
  const { points, boundary, count } = nodes;
  const tree = new KdTree(points);
  const gone = new Set<number>();
  removed.forEach((point, i) => {
    if (!domain.locate(point)) return;
    const gap = tree.distance(...point) / spacing(...point);
    if (tree.found[0] >= boundary.length) {
      if (gap < REMOVAL_REACH) gone.add(tree.found[0]);
    } else if (gap < MERGE) refuse('removed', i, point, 'is on the boundary, whose nodes follow the shapes');
  });

  const fresh: Point[] = [];
  added.forEach((point, i) => {
    if (!domain.locate(point)) refuse('added', i, point, 'lies outside the domain');
    const h = spacing(...point);
    const found = tree.nearest(4, ...point);
    const isRepeat =
      tree.found
        .subarray(0, found)
        .some((node, k) => !gone.has(node) && tree.squares[k] < (MERGE * h) ** 2) ||
      fresh.some((other) => pointDistance(other, point) < MERGE * h);
    if (!isRepeat && !domain.walls.nearest(point, BOUNDARY_CLEARANCE * h)) fresh.push(point);
  });

  const interior: number[] = [];
  for (let i = boundary.length; i < count; i++)
    if (!gone.has(i)) interior.push(points[2 * i], points[2 * i + 1]);
  return { ...nodes, ...nodeSet(boundary, interior.concat(fresh.flat()), domain.area) };
}
