import type { Domain, Wall } from '../../geometry/domain';
import { isSharp, sideOf } from '../../geometry/nodes/boundaryNodes';
import { segmentCrossing } from '../../geometry/segments';
import { boundsOf, pointDistance, type Point, type Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { seededRandom } from '../../math/random';
import { sum } from '../../math/vector';
import { FEWEST_ON_A_LOOP, MAX_INTERFACE_NODES, type Params } from './settings';

/** Each inclusion has a dense matrix of its own, so the first limit bounds the largest and the second their memory. */
const MAX_LATTICE_NODES = { each: 3600, all: 7000 };
const MAX_SPAN = 3000;

export interface InterfaceNode {
  point: Point;
  /** Leaves the inclusion. */
  normal: Point;
  /** Its share of the arc length. */
  length: number;
}

/** One connected piece of the drawing, with an expansion of its own. */
export interface Inclusion {
  /** The first of the scene's shapes that bounds it. */
  shape: number;
  rim: InterfaceNode[];
  /** The rim's points, and then the lattice's. */
  centres: Point[];
  /** For each centre, its distance from the middle as a share of the outline's in that direction. */
  depths: number[];
}

export interface Layout {
  domain: Domain;
  spacing: number;
  inclusions: Inclusion[];
  /** For each of the domain's loops, the index of the inclusion that it bounds. */
  owners: number[];
  /** Every inclusion's rim, in order. */
  rim: InterfaceNode[];
}

const lengthOf = (walls: Wall[]): number => sum(walls.map(({ length }) => length));

/** Negative for a hole. */
const areaOf = (loop: Wall[]): number => sum(loop.map(({ a, b }) => ((a[0] + b[0]) / 2) * (b[1] - a[1])));

function encloses(walls: Wall[], [x, y]: Point): boolean {
  const crossed = walls.filter(
    ({ a, b }) => a[1] > y !== b[1] > y && x - a[0] < ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]),
  );
  return crossed.length % 2 === 1;
}

/** For each loop, the outer loop of its piece: for a hole, the smallest round it. */
function outerLoops({ loops }: Domain): number[] {
  const areas = loops.map(areaOf);
  const outers = [...loops.keys()].filter((i) => areas[i] > 0).sort((a, b) => areas[a] - areas[b]);
  return loops.map((loop, i) =>
    areas[i] > 0 ? i : (outers.find((j) => areas[j] > -areas[i] && encloses(loops[j], loop[0].a)) ?? i),
  );
}

function largestArea({ loops }: Domain, outers: number[]): number {
  const areas = loops.map(() => 0);
  outers.forEach((outer, i) => (areas[outer] += areaOf(loops[i])));
  return Math.max(...areas);
}

/** Nodes at equal steps of arc length, the first of them `offset` steps along. */
function nodesAlong(run: Wall[], count: number, offset: number): InterfaceNode[] {
  const length = lengthOf(run) / count;
  let [index, passed] = [0, 0];
  return Array.from({ length: count }, (_, k) => {
    const distance = (k + offset) * length;
    while (passed + run[index].length < distance) passed += run[index++].length;
    const wall = run[index];
    const share = (distance - passed) / wall.length;
    const point = wall.curve.at(wall.from + share * (wall.to - wall.from));
    return { point, normal: sideOf(wall, share).normal, length };
  });
}

/** A corner has no normal, so nodes keep half a step from it. */
function nodesRound(loop: Wall[], step: number): InterfaceNode[] {
  const gap = Math.min(step, lengthOf(loop) / FEWEST_ON_A_LOOP);
  const countOn = (run: Wall[]): number => Math.round(lengthOf(run) / gap);
  const corners = [...loop.keys()].filter((i) => isSharp(loop[(i || loop.length) - 1], loop[i]));
  const twice = [...loop, ...loop];
  const nodes = corners.flatMap((start, k) => {
    const run = twice.slice(start, corners[k + 1] ?? corners[0] + loop.length);
    return nodesAlong(run, countOn(run), 0.5);
  });
  return nodes.length >= FEWEST_ON_A_LOOP / 2 ? nodes : nodesAlong(loop, countOn(loop), 0);
}

function depthOf(outer: Wall[], middle: Point, point: Point, reach: number): number {
  const distance = pointDistance(point, middle);
  if (!distance) return 0;
  const [x, y] = [0, 1].map((axis) => middle[axis] + ((point[axis] - middle[axis]) * reach) / distance);
  let farthest = distance;
  for (const wall of outer)
    farthest = Math.max(farthest, reach * segmentCrossing(wall, middle[0], middle[1], x, y));
  return distance / farthest;
}

function latticeIn(domain: Domain, walls: Wall[], middle: Point, { spacing, jitter }: Params): Point[] {
  const { left, bottom, right, top } = boundsOf(walls.map(({ a }) => a));
  const first = (low: number, axis: number): number =>
    middle[axis] + spacing * Math.ceil((low - middle[axis]) / spacing);
  const random = seededRandom(1);
  const shaken = (at: number): number => at + jitter * spacing * (2 * random() - 1);
  const points: Point[] = [];
  for (let y = first(bottom, 1); y < top; y += spacing) {
    for (let x = first(left, 0); x < right; x += spacing) {
      const point: Point = [shaken(x), shaken(y)];
      if (encloses(walls, point) && !domain.walls.nearest(point, spacing / 2)) points.push(point);
    }
  }
  return points;
}

function refuseOver(limit: number, count: number, where: string, path: string): void {
  if (count <= limit) return;
  throw new UserError(
    `About ${formatCount(count)} nodes would lie ${where}, but the limit is ${formatCount(limit)}; use fewer nodes or smaller shapes.`,
    { path },
  );
}

export function layOut(domain: Domain, shapes: Shape[], params: Params): Layout {
  const { spacing, interfaceNodes } = params;
  const outers = outerLoops(domain);
  const pieces = [...new Set(outers)];
  const isAuto = interfaceNodes === 'auto';
  refuseOver(
    MAX_LATTICE_NODES.each,
    largestArea(domain, outers) / spacing ** 2,
    'inside one inclusion',
    'params.spacing',
  );
  refuseOver(MAX_LATTICE_NODES.all, domain.area / spacing ** 2, 'inside the inclusions', 'params.spacing');
  refuseOver(
    MAX_INTERFACE_NODES,
    Math.max(
      FEWEST_ON_A_LOOP * domain.loops.length,
      isAuto ? domain.perimeter / spacing : pieces.length * interfaceNodes,
    ),
    'on the interfaces',
    isAuto ? 'params.spacing' : 'params.interfaceNodes',
  );
  if (domain.size > MAX_SPAN * spacing)
    throw new UserError(`The shapes span more than ${formatCount(MAX_SPAN)} node spacings.`, {
      path: 'params.spacing',
    });
  const inclusions = pieces.map((piece): Inclusion => {
    const outer = domain.loops[piece];
    const loops = [outer, ...domain.loops.filter((_, i) => i !== piece && outers[i] === piece)];
    const shape = outer.reduce((least, wall) => Math.min(least, wall.shape), Infinity);
    const { left, bottom, right, top } = boundsOf(outer.map(({ a }) => a));
    const drawn = shapes[shape];
    const middle: Point = 'center' in drawn ? drawn.center : [(left + right) / 2, (bottom + top) / 2];
    const step = isAuto ? spacing : lengthOf(loops.flat()) / interfaceNodes;
    const rim = loops.flatMap((loop) => nodesRound(loop, step));
    const centres = [...rim.map(({ point }) => point), ...latticeIn(domain, loops.flat(), middle, params)];
    const reach = 2 * domain.size + pointDistance(middle, outer[0].a);
    return { shape, rim, centres, depths: centres.map((point) => depthOf(outer, middle, point, reach)) };
  });
  const owners = outers.map((outer) => pieces.indexOf(outer));
  return { domain, spacing, inclusions, owners, rim: inclusions.flatMap(({ rim }) => rim) };
}
