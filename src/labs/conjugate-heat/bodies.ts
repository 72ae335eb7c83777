import { Domain } from '../../geometry/domain';
import { sideOf } from '../../geometry/nodes/boundaryNodes';
import { generateNodes, type NodePlan, type NodeSettings } from '../../geometry/nodes/generate';
import { nodeSet, type BoundaryNode, type NodeSet } from '../../geometry/nodes/nodeSet';
import { spacingTotals } from '../../geometry/nodes/spacing';
import { segmentShare } from '../../geometry/segments';
import { pointDistance, type Point, type Shape } from '../../geometry/shapes';
import { triangulate } from '../../geometry/triangulate';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';

export const MOST_NODES = 40_000;
/** In spacings: points this close count as one. */
const TOUCHING = 0.02;

/** One material and its nodes. Where two touch, each has a node at the same point. */
export interface Body {
  /** The subtracted shape that it fills; the fluid has none. */
  solid?: string;
  domain: Domain;
  nodes: NodeSet;
  triangles: Uint32Array;
  /** Each node's number among those of all bodies, where boundary nodes come first. */
  numbers: Int32Array;
}

export interface Assembly {
  /** The fluid is first. */
  bodies: Body[];
  points: Float64Array;
  boundaryCount: number;
}

type Placed = Pick<Body, 'solid' | 'domain' | 'nodes'>;

/** What later shapes leave of a subtracted one, if anything. */
function solidDomain(shapes: Shape[], index: number, constants: Record<string, number>): Domain | undefined {
  const later = shapes
    .slice(index + 1)
    .map((shape): Shape => ({ ...shape, op: shape.op === 'intersect' ? 'intersect' : 'subtract' }));
  try {
    return new Domain([{ ...shapes[index], op: 'add' }, ...later], constants);
  } catch (error) {
    // The fluid's domain has already accepted each shape, so only emptiness is left to object to.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** A solid's own boundary nodes, but with those of earlier bodies wherever it touches one. They share `point` itself. */
function matchedBoundary(domain: Domain, own: BoundaryNode[], earlier: Placed[]): BoundaryNode[] {
  const corners = own.filter(({ sides }) => sides.length > 1);
  const theirs = new Map(earlier.flatMap(({ nodes }) => nodes.boundary.map((node) => [node.point, node])));
  const borrowed = [...theirs.values()].flatMap(({ point, spacing }): BoundaryNode | [] => {
    const wall = domain.walls.nearest(point, TOUCHING * spacing)?.segment;
    if (!wall) return [];
    const corner = corners.find((node) => pointDistance(node.point, point) < TOUCHING * spacing);
    if (corner) return { ...corner, point };
    const share = segmentShare(wall, point);
    return {
      point,
      spacing,
      anchor: domain.anchor(wall, share),
      loop: wall.loop,
      sides: [sideOf(wall, share)],
    };
  });
  const free = own.filter(
    ({ point, spacing }) => !earlier.some((body) => body.domain.walls.nearest(point, TOUCHING * spacing)),
  );
  const ranks = new Map(domain.loops.flat().map((wall, i) => [wall, i]));
  const place = (anchor: Point): number => {
    const wall = domain.walls.nearest(anchor, domain.size)?.segment;
    return wall ? Number(ranks.get(wall)) + segmentShare(wall, anchor) : 0;
  };
  return [...borrowed, ...free]
    .map((node) => ({ node, along: place(node.anchor) }))
    .sort((a, b) => a.node.loop - b.node.loop || a.along - b.along)
    .map(({ node }) => node);
}

function numbered(placed: Placed[]): Assembly {
  const boundaryCount = placed.reduce((sum, { nodes }) => sum + nodes.boundary.length, 0);
  const points = new Float64Array(placed.reduce((sum, { nodes }) => sum + nodes.points.length, 0));
  let [onEdge, inside] = [0, boundaryCount];
  const bodies = placed.map((body) => {
    const { domain, nodes } = body;
    const numbers = Int32Array.from({ length: nodes.count }, (_, i) =>
      i < nodes.boundary.length ? onEdge++ : inside++,
    );
    numbers.forEach((number, i) => points.set(nodes.points.subarray(2 * i, 2 * i + 2), 2 * number));
    return { ...body, numbers, triangles: triangulate(domain, nodes) };
  });
  return { bodies, points, boundaryCount };
}

/** Fills every subtracted shape with nodes, at the fluid's spacing and in its layout. */
export function assemble(
  fluid: Placed,
  shapes: Shape[],
  constants: Record<string, number>,
  { layout, seed }: NodeSettings,
  { spacing }: NodePlan,
): Assembly {
  const placed = [fluid];
  let total = fluid.nodes.count;
  shapes.forEach(({ name, op }, index) => {
    const domain = op === 'subtract' && solidDomain(shapes, index, constants);
    if (!domain) return;
    const { cells, steps, finest } = spacingTotals(domain, spacing);
    const expected = cells + steps / 2 + 1;
    if ((total += expected) > MOST_NODES) {
      throw new UserError(
        `With the solid "${name}" there would be about ${formatCount(total)} nodes, past the limit of ${formatCount(MOST_NODES)}; make it smaller, or use fewer nodes.`,
        { path: `domain.${index}` },
      );
    }
    const settings = { layout, seed, count: expected, spacing: finest };
    const own = generateNodes(domain, settings, { expected, spacing, finest });
    const boundary = matchedBoundary(domain, own.boundary, placed);
    const nodes = nodeSet(boundary, own.points.subarray(2 * own.boundary.length), domain.area);
    placed.push({ solid: name, domain, nodes });
  });
  return numbered(placed);
}

/** One body's share of values at all nodes. */
export function gather({ numbers }: Body, values: Float64Array): Float64Array {
  const own = new Float64Array(numbers.length);
  for (let i = 0; i < own.length; i++) own[i] = values[numbers[i]];
  return own;
}

/** Values at all nodes from those of the first bodies; the rest get zero. */
export function scatter({ bodies, points }: Assembly, parts: Float64Array[]): Float64Array {
  const values = new Float64Array(points.length / 2);
  parts.forEach((part, b) => bodies[b].numbers.forEach((number, i) => (values[number] = part[i])));
  return values;
}
