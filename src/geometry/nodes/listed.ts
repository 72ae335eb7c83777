import { UserError } from '../../math/errors';
import { formatCount, formatPoint } from '../../math/format';
import type { Domain, Wall } from '../domain';
import { KdTree } from '../kdTree';
import { pointDistance, type Point } from '../shapes';
import { sideOf } from './boundaryNodes';
import { footOn, listedBoundary, type Landing } from './listedBoundary';
import { MIN_LINE_NODES, MIN_NODES, nodeSet, type NodeSet, type Spacing } from './nodeSet';

/** In local spacings: nodes nearer than MERGE are one, and a node is on the boundary within NEAR, or FAR at most. */
const MERGE = 1e-3;
const NEAR = 0.05;
const FAR = 0.3;
const NEIGHBOURS = 12;

const treeOf = (points: Point[]): KdTree => new KdTree(Float64Array.from(points.flat()));
const distinct = (points: Point[]): Point[] => [...new Map(points.map((p) => [String(p), p])).values()];

/** The spacing of the listed nodes as seen from the boundary, where k of them fill a half disc: k h^2 = pi r^2 / 2. */
export function listedSpacing(domain: Domain, points: Point[]): Spacing {
  const tree = treeOf(distinct(points));
  return (x, y) => {
    const found = tree.nearest(NEIGHBOURS, x, y);
    return Math.min(domain.size, Math.sqrt((Math.PI * tree.squares[found - 1]) / (2 * found)) || Infinity);
  };
}

/** How far rounding may have moved a point, if all are written with few decimals. */
function roundingError(points: Point[]): number {
  for (let scale = 10; scale <= 1e6; scale *= 10) {
    const isRound = (value: number): boolean => Math.abs(value * scale - Math.round(value * scale)) < 1e-6;
    if (points.every(([x, y]) => isRound(x) && isRound(y))) return Math.SQRT1_2 / scale;
  }
  return 0;
}

function curvature(wall: Wall): number {
  return pointDistance(sideOf(wall, 0).normal, sideOf(wall, 1).normal) / wall.length;
}

/** Sorts the nodes into those on the boundary, inside and outside. */
function sortNodes(
  domain: Domain,
  given: Point[],
): { landings: Landing[]; inside: Point[]; outside: Point[] } {
  const points = distinct(given);
  const tree = treeOf(points);
  const rounding = roundingError(points);
  const landings: Landing[] = [];
  const [inside, outside]: Point[][] = [[], []];
  const isInner = new Uint8Array(points.length);
  points.forEach((point, rank) => {
    const found = tree.nearestInOrder(8, ...point);
    const twins = tree.squares
      .subarray(0, found)
      .filter((s) => s <= MERGE ** 2 * tree.squares[found >> 1]).length;
    // To the second neighbour, which in a layer of thin cells is the layer's thickness.
    const h = Math.min(domain.size, Math.sqrt(tree.squares[Math.min(twins + 1, found - 1)]));
    const isInside = domain.contains(...point);
    const wall = domain.walls.nearest(point, FAR * h + 1e-4 * domain.size)?.segment;
    if (wall) {
      const foot = footOn(wall, point);
      // The middle of a chord of length 2 h lies curvature h^2 / 2 from its arc.
      const reach = Math.min(FAR * h, NEAR * h + rounding + (curvature(wall) * h * h) / 2);
      if (pointDistance(point, foot.point) <= (isInside ? reach : FAR * h)) {
        landings.push({ ...foot, reach, rank });
        return;
      }
    }
    if (!isInside) outside.push(point);
    else if (!tree.found.subarray(0, twins).some((twin) => isInner[twin])) {
      isInner[rank] = 1;
      inside.push(point);
    }
  });
  return { landings, inside, outside };
}

export function holdsNodes(domain: Domain, points: Point[]): boolean {
  return !sortNodes(domain, points).outside.length;
}

const LAY_OUT = { label: 'Use generated nodes', set: { 'nodes.points': undefined } };

function refuseOutside(points: Point[], outside: Point[]): never {
  const places = new Set(outside.map(String));
  const rest = points.filter((point) => !places.has(String(point)));
  const count = points.length - rest.length;
  const drop = { label: 'Drop the nodes outside', set: { 'nodes.points': rest } };
  throw new UserError(
    `${formatCount(count)} of the ${formatCount(points.length)} listed nodes ${count > 1 ? 'lie outside the domain, the first' : 'lies outside the domain,'} at ${formatPoint(...outside[0])}; drop ${count > 1 ? 'them' : 'it'} or change the domain.`,
    {
      path: 'nodes.points',
      point: outside[0],
      cures: rest.length < MIN_LINE_NODES ? [LAY_OUT] : [drop, LAY_OUT],
    },
  );
}

/** The listed nodes themselves, with more on any part of the boundary that they leave bare. */
export function listedNodes(domain: Domain, points: Point[], spacing: Spacing): NodeSet {
  const { landings, inside, outside } = sortNodes(domain, points);
  if (outside.length) refuseOutside(points, outside);
  const { boundary, added } = listedBoundary(domain, landings, spacing);
  const nodes = nodeSet(boundary, inside.flat(), domain.area);
  if (!inside.length || nodes.count < MIN_NODES) {
    throw new UserError(
      inside.length
        ? `The list gives only ${nodes.count} of the ${MIN_NODES} nodes that a domain of the plane needs.`
        : 'Every listed node is on the boundary; list some inside the domain too.',
      { path: 'nodes.points', cures: [LAY_OUT] },
    );
  }
  const warning = `The listed nodes leave part of the boundary bare, so ${formatCount(added)} ${added > 1 ? 'nodes were' : 'node was'} added there.`;
  return added ? { ...nodes, warnings: [warning] } : nodes;
}
