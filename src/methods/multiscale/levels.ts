import type { Domain } from '../../geometry/domain';
import { NeighbourSearch } from '../../geometry/neighbours';
import { localSpacings } from '../../geometry/nodes/localSpacing';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { gatherPoints, indexRange } from '../../solvers/submatrix';
import { conditionAt, plainRows, type Rows } from '../collocation/rows';
import { isDirichlet, type Problem } from '../problem';

/** A subset of the rows. Row i belongs to node i, and any rows past the nodes hold the equation on the boundary. */
export interface Level {
  /** Those that hold a boundary condition come first. */
  members: Int32Array;
  boundaryCount: number;
  points: Float64Array;
  /** That of a square grid with as many nodes inside and on the boundary. */
  spacing: number;
}

/** With `"auto"` levels, the coarsest has at least this many nodes; otherwise at least `FEWEST`. */
const FEWEST_AUTOMATIC = 50;
const FEWEST = 9;
/** Kept nodes are this many spacings apart, which on a grid keeps every second node of every second row. */
const EXCLUSION = 1.6;

function levelOf(nodes: NodeSet, members: Int32Array, area: number): Level {
  const boundaryCount = members.filter((node) => node < nodes.boundary.length).length;
  // Pick's theorem counts the grid's cells.
  const cells = Math.max(1, members.length - boundaryCount / 2 - 1);
  return {
    members,
    boundaryCount,
    points: gatherPoints(nodes.points, members),
    spacing: Math.sqrt(area / cells),
  };
}

/** Takes corners, then the boundary, then the interior, passing over each node that is too near one already taken. */
function thinned(
  domain: Domain,
  nodes: NodeSet,
  { members, points }: Level,
  radii: Float64Array,
): Int32Array {
  const cloud = { dimension: 2, points, anchors: gatherPoints(nodes.anchors, members) };
  const search = new NeighbourSearch(cloud, domain);
  const isKept = new Uint8Array(members.length);
  const isCorner = (i: number): number => Number(nodes.boundary[members[i]]?.sides.length > 1);
  for (const i of [...members.keys()].sort((a, b) => isCorner(b) - isCorner(a))) {
    const count = search.find(20, cloud, i);
    const { found, squares } = search.tree;
    const isCrowded = found.some(
      (other, k) => k < count && isKept[other] && squares[k] < radii[members[i]] ** 2,
    );
    isKept[i] = isCrowded ? 0 : 1;
  }
  return members.filter((_, i) => isKept[i]);
}

/** Nested subsets from coarse to fine, each about twice as dense along a line as the last. The finest is all the nodes. */
export function nestedLevels(domain: Domain, nodes: NodeSet, wanted: number | 'auto'): Level[] {
  const levels = [levelOf(nodes, indexRange(0, nodes.count), domain.area)];
  let radii = localSpacings(nodes, new NeighbourSearch(nodes, domain)).map((spacing) => EXCLUSION * spacing);
  while (wanted === 'auto' || levels.length < wanted) {
    const coarser = levelOf(nodes, thinned(domain, nodes, levels[0], radii), domain.area);
    const count = coarser.members.length;
    const hasBothBlocks = coarser.boundaryCount > 0 && coarser.boundaryCount < count;
    const isThinner = count < 0.75 * levels[0].members.length;
    if (count < (wanted === 'auto' ? FEWEST_AUTOMATIC : FEWEST) || !hasBothBlocks || !isThinner) break;
    levels.unshift(coarser);
    radii = radii.map((radius) => 2 * radius);
  }
  return levels;
}

/**
 * The plain rows, then the equation at each node whose condition holds a derivative: without it the flux leaks away
 * between the boundary and the first nodes inside. Corners are left out, since there it may contradict the conditions.
 */
export function multiscaleRows(problem: Problem, nodes: NodeSet): Rows {
  const plain = plainRows(nodes);
  const smooth = nodes.boundary.flatMap((node, i) =>
    node.sides.length > 1 || isDirichlet(conditionAt(problem, node)) ? [] : [i],
  );
  return {
    nodes: Int32Array.from([...plain.nodes, ...smooth]),
    isCondition: Uint8Array.from([...plain.isCondition, ...smooth.map(() => 0)]),
  };
}

/** The level with every row that belongs to one of its nodes. */
export function withAllRows(level: Level, nodes: NodeSet, rows: Rows): Level {
  const own = new Set(level.members);
  const members = indexRange(0, rows.nodes.length).filter((row) => own.has(rows.nodes[row]));
  return {
    ...level,
    members,
    points: gatherPoints(
      nodes.points,
      members.map((row) => rows.nodes[row]),
    ),
  };
}

/**
 * delta = nu (h / mu)^(1 - 2 / sigma), with the fill distance h, mu = 1/2 and the kernel's Sobolev order sigma = 4.5.
 * Lengths are in units of the domain's size, so that the rule holds at any scale.
 */
export function supportRadius({ spacing }: Level, unit: number, factor: number): number {
  return factor * unit * ((Math.SQRT2 * spacing) / unit) ** (1 - 2 / 4.5);
}
