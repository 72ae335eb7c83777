import type { Domain } from '../../geometry/domain';
import { NeighbourSearch, type Cloud } from '../../geometry/neighbours';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { boundaryLinks, triangulate } from '../../geometry/triangulate';
import { UserError } from '../../math/errors';
import { formatPoint } from '../../math/format';
import { tabulate } from '../../math/vector';

/** The triangles on a node set, as each node sees them. */
export interface Mesh {
  nodes: NodeSet;
  /** The triangles at node i are numbers starts[i] to starts[i + 1] - 1 of `rims`. */
  starts: Int32Array;
  /** Two entries for a triangle at a node: its other corners, anticlockwise. */
  rims: Int32Array;
  /** For each boundary node, the next and the previous one round its loop. */
  next: Int32Array;
  previous: Int32Array;
}

/** Twice the signed area of the triangle from (x, y) to nodes b and c. */
export function doubleArea(points: Float64Array, x: number, y: number, b: number, c: number): number {
  return (points[2 * b] - x) * (points[2 * c + 1] - y) - (points[2 * c] - x) * (points[2 * b + 1] - y);
}

/** Every node needs triangles with area, and a boundary node needs them to end on the boundary's own links. */
function checkMesh({ nodes: { count, points, boundary, meanSpacing }, starts, rims, next }: Mesh): void {
  for (let node = 0; node < count; node++) {
    const [x, y] = [points[2 * node], points[2 * node + 1]];
    let isJoined = node >= boundary.length && starts[node + 1] > starts[node];
    let isFlat = false;
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      isJoined ||= rims[2 * k] === next[node];
      isFlat ||= !(doubleArea(points, x, y, rims[2 * k], rims[2 * k + 1]) > 1e-14 * meanSpacing ** 2);
    }
    if (isJoined && !isFlat) continue;
    throw new UserError(
      `The nodes near ${formatPoint(x, y)} do not make a mesh that follows the boundary, because the shape is finer than their spacing there; use more nodes.`,
      { path: 'nodes.count', point: [x, y] },
    );
  }
}

export function meshOn(domain: Domain, nodes: NodeSet): Mesh {
  const triangles = triangulate(domain, nodes);
  const starts = new Int32Array(nodes.count + 1);
  for (const node of triangles) starts[node + 1]++;
  for (let node = 0; node < nodes.count; node++) starts[node + 1] += starts[node];
  const filled = starts.slice();
  const rims = new Int32Array(2 * triangles.length);
  triangles.forEach((node, corner) => {
    const first = corner - (corner % 3);
    const at = 2 * filled[node]++;
    rims[at] = triangles[first + ((corner + 1) % 3)];
    rims[at + 1] = triangles[first + ((corner + 2) % 3)];
  });
  const [next, previous] = [0, 1].map(() => new Int32Array(nodes.boundary.length));
  for (const [from, to] of boundaryLinks(nodes)) [next[from], previous[to]] = [to, from];
  const mesh = { nodes, starts, rims, next, previous };
  checkMesh(mesh);
  return mesh;
}

/** The angle at each corner of each triangle, in degrees. */
export function meshAngles({ nodes: { count, points }, starts, rims }: Mesh): Float64Array {
  const angles = new Float64Array(starts[count]);
  for (let node = 0; node < count; node++) {
    const [x, y] = [points[2 * node], points[2 * node + 1]];
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      const [b, c] = [rims[2 * k], rims[2 * k + 1]];
      const along =
        (points[2 * b] - x) * (points[2 * c] - x) + (points[2 * b + 1] - y) * (points[2 * c + 1] - y);
      angles[k] = (180 / Math.PI) * Math.atan2(doubleArea(points, x, y, b, c), along);
    }
  }
  return angles;
}

/** A point's triangle is looked for at this many of its nearest nodes. */
const SEARCHED = 12;

/** The piecewise linear function at some points. Between a curved edge and its chord, the nearest triangle is extended. */
export function sampleMesh(
  { nodes, starts, rims }: Mesh,
  domain: Domain,
  cloud: Cloud,
  values: Float64Array,
): Float64Array {
  const search = new NeighbourSearch(nodes, domain);
  const { points } = nodes;
  return tabulate(cloud.points.length / 2, (i) => {
    const [x, y] = [cloud.points[2 * i], cloud.points[2 * i + 1]];
    let [deepest, value] = [-Infinity, NaN];
    const count = search.find(SEARCHED, cloud, i);
    const visible = search.tree.found.subarray(0, count);
    for (const a of visible) {
      for (let k = starts[a]; k < starts[a + 1]; k++) {
        const [b, c] = [rims[2 * k], rims[2 * k + 1]];
        const shares = [
          doubleArea(points, x, y, b, c),
          doubleArea(points, x, y, c, a),
          doubleArea(points, x, y, a, b),
        ];
        const whole = shares[0] + shares[1] + shares[2];
        const depth = Math.min(...shares) / whole;
        if (depth <= deepest) continue;
        deepest = depth;
        value = (shares[0] * values[a] + shares[1] * values[b] + shares[2] * values[c]) / whole;
      }
    }
    return value;
  });
}
