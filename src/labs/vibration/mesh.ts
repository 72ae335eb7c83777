import type { Domain, Wall } from '../../geometry/domain';
import { generateNodes } from '../../geometry/nodes/generate';
import { segmentShare } from '../../geometry/segments';
import { pointBetween, pointDistance, type Point } from '../../geometry/shapes';
import { boundaryLinks, triangulate } from '../../geometry/triangulate';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { mean } from '../../math/vector';
import type { Params } from './settings';

export interface QuadMesh {
  points: Point[];
  /** Four nodes each, in order round the cell. */
  cells: number[][];
  /** For each node, the domain's edges that it lies on. */
  edges: number[][];
  /** The h that supports and kernels are measured in. */
  spacing: number;
}

const MAX_NODES = 6000;
const AUTO_CELLS = 400;
/** An equilateral triangle with this side has area 3, so its three cells have area 1. */
const TRIANGLE_SIDE = Math.sqrt(4 * Math.sqrt(3));

function checkCount(nodes: number): void {
  if (nodes <= MAX_NODES) return;
  throw new UserError(`The spacing asks for more than the limit of ${formatCount(MAX_NODES)} nodes.`, {
    path: 'params.spacing',
    cures: [{ label: 'Choose the spacing for me', set: { 'params.spacing': 'auto' } }],
  });
}

/** The sides of a convex four-cornered domain, unless it tapers so much that a grid would crowd at one end. */
function fourSides({ isConvex, loops: [sides] }: Domain): Wall[] | undefined {
  const isEven = (): boolean => sides.every(({ length }, k) => length <= 2 * sides[(k + 2) % 4].length);
  return isConvex && sides.length === 4 && isEven() ? sides : undefined;
}

function mappedGrid(sides: Wall[], wanted: number): QuadMesh {
  const counts = [0, 1].map((k) =>
    Math.max(1, Math.round(Math.max(sides[k].length, sides[k + 2].length) / wanted)),
  );
  const [columns, rows] = counts;
  checkCount((columns + 1) * (rows + 1));
  // The longest step along an axis, so that a box of 2.5 h reaches the third row of nodes from a cell's centre.
  const steps = sides.flatMap(({ a, b }, k) => [0, 1].map((i) => Math.abs(b[i] - a[i]) / counts[k % 2]));
  const mesh: QuadMesh = { points: [], cells: [], edges: [], spacing: Math.max(...steps) };
  const [a, b, c, d] = sides.map((side) => side.a);
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const node = mesh.points.length;
      const isOn = [j === 0, i === columns, j === rows, i === 0];
      mesh.points.push(pointBetween(pointBetween(a, d, j / rows), pointBetween(b, c, j / rows), i / columns));
      mesh.edges.push(sides.filter((_, k) => isOn[k]).map(({ edgeIndex }) => edgeIndex));
      if (i < columns && j < rows) mesh.cells.push([node, node + 1, node + columns + 2, node + columns + 1]);
    }
  }
  return mesh;
}

export function centreOf(points: Point[]): Point {
  return [mean(points.map(([x]) => x)), mean(points.map(([, y]) => y))];
}

/** Each triangle gives three cells, which meet at its centre. */
function splitTriangles(domain: Domain, spacing: number): QuadMesh {
  const nodes = generateNodes(domain, {
    count: 0,
    layout: 'scattered',
    seed: 1,
    spacing: TRIANGLE_SIDE * spacing,
  });
  const triangles = triangulate(domain, nodes);
  const mesh: QuadMesh = { points: [], cells: [], edges: [], spacing };
  const add = (point: Point, edges: number[] = []): number => {
    mesh.edges.push(edges);
    return mesh.points.push(point) - 1;
  };
  const numbers = new Map<string, number>();
  const shared = (key: string, make: () => number): number => {
    const node = numbers.get(key) ?? make();
    numbers.set(key, node);
    return node;
  };
  const place = (i: number): Point => [nodes.points[2 * i], nodes.points[2 * i + 1]];
  const edgesAt = (i: number): number[] => nodes.boundary[i]?.sides.map(({ edgeIndex }) => edgeIndex) ?? [];
  const sideKey = (i: number, j: number): string => `${Math.min(i, j)} ${Math.max(i, j)}`;
  const links = new Map(boundaryLinks(nodes).map(([i, j]) => [sideKey(i, j), edgesAt(i).slice(0, 1)]));

  /** A midpoint on the boundary moves onto the curve, if that is too short a way to fold a cell. */
  function midpoint(i: number, j: number, opposite: number): number {
    const middle = pointBetween(place(i), place(j), 0.5);
    const edges = links.get(sideKey(i, j));
    const wall = edges && domain.walls.nearest(middle, pointDistance(middle, place(opposite)) / 4)?.segment;
    return add(wall ? pointBetween(wall.a, wall.b, segmentShare(wall, middle)) : middle, edges);
  }

  for (let start = 0; start < triangles.length; start += 3) {
    const own = [...triangles.subarray(start, start + 3)];
    const corners = own.map((i) => shared(`${i}`, () => add(place(i), edgesAt(i))));
    const middles = own.map((i, k) => {
      const [j, opposite] = [own[(k + 1) % 3], own[(k + 2) % 3]];
      return shared(sideKey(i, j), () => midpoint(i, j, opposite));
    });
    const centre = add(centreOf(middles.map((node) => mesh.points[node])));
    corners.forEach((corner, k) => mesh.cells.push([corner, middles[k], centre, middles[(k + 2) % 3]]));
  }
  checkCount(mesh.points.length);
  return mesh;
}

export function spacingOf({ area }: Domain, { spacing }: Params): number {
  return spacing === 'auto' ? Math.sqrt(area / AUTO_CELLS) : spacing;
}

export function quadMesh(domain: Domain, spacing: number): QuadMesh {
  // With the material on its left, only a piece's outer loop runs anticlockwise.
  const isOuter = (loop: Wall[]): boolean =>
    mean(loop.map(({ a, b }) => (a[0] + b[0] - 2 * loop[0].a[0]) * (b[1] - a[1]))) > 0;
  if (domain.loops.filter(isOuter).length > 1)
    throw new UserError('The plate is in several pieces: join them, or keep one.', { path: 'domain' });
  checkCount(Math.max(domain.area / spacing ** 2, domain.perimeter / (2 * spacing)));
  const sides = fourSides(domain);
  return sides ? mappedGrid(sides, spacing) : splitTriangles(domain, spacing);
}
