import { pointAt } from '../../geometry/nearestPoint';
import { pointDistance, type Point } from '../../geometry/shapes';
import type { Stencils } from '../../stencils/stencils';
import type { Mesh } from './mesh';

/** How a triangle's area is shared among its corners. */
export type Lumping = 'thirds' | 'voronoi';

const [X, Y, XX, XY, YY] = [0, 1, 2, 3, 4];
const OPERATORS = ['x', 'y', 'xx', 'xy', 'yy'];

/** A linear combination of unknowns. */
type Terms = [column: number, factor: number][];

/** One node's weights for all five operators, as they are gathered. */
class Row {
  readonly columns: number[] = [];
  readonly weights: number[] = [];

  add(column: number, operator: number, weight: number): void {
    let place = this.columns.indexOf(column);
    if (place < 0) {
      place = this.columns.push(column) - 1;
      this.weights.push(0, 0, 0, 0, 0);
    }
    this.weights[5 * place + operator] += weight;
  }

  /** Adds the terms as a vector of direction g to the first derivatives. */
  addGradient(terms: Terms, [gx, gy]: Point): void {
    for (const [column, factor] of terms) {
      this.add(column, X, factor * gx);
      this.add(column, Y, factor * gy);
    }
  }

  /** Adds `factor` times the symmetric part of g n^T to the second derivatives. */
  addHessian(column: number, factor: number, gx: number, gy: number, nx: number, ny: number): void {
    this.add(column, XX, factor * gx * nx);
    this.add(column, XY, (factor * (gx * ny + gy * nx)) / 2);
    this.add(column, YY, factor * gy * ny);
  }

  scale(operators: number[], factor: number): void {
    for (let at = 0; at < this.weights.length; at += 5)
      for (const operator of operators) this.weights[at + operator] *= factor;
  }
}

/** Adds the integrals of grad u times v and of -grad u grad v^T for the node's hat function v; returns its share of area. */
function addTriangles(
  { nodes: { points }, starts, rims }: Mesh,
  a: number,
  lumping: Lumping,
  row: Row,
): number {
  let [thirds, voronoi] = [0, 0];
  for (let k = starts[a]; k < starts[a + 1]; k++) {
    const [b, c] = [rims[2 * k], rims[2 * k + 1]];
    const [bx, by] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
    const [cx, cy] = [points[2 * c] - points[2 * a], points[2 * c + 1] - points[2 * a + 1]];
    const twice = bx * cy - cx * by;
    const [vx, vy] = [(by - cy) / twice, (cx - bx) / twice];
    const addCorner = (corner: number, gx: number, gy: number): void => {
      row.add(corner, X, (gx * twice) / 6);
      row.add(corner, Y, (gy * twice) / 6);
      row.addHessian(corner, -twice / 2, gx, gy, vx, vy);
    };
    addCorner(a, vx, vy);
    addCorner(b, cy / twice, -cx / twice);
    addCorner(c, -by / twice, bx / twice);
    thirds += twice / 6;
    // (|ab|^2 cot C + |ac|^2 cot B) / 8 is the part nearest to a, counted with its sign in an obtuse triangle.
    const [bb, cc, bc] = [bx * bx + by * by, cx * cx + cy * cy, bx * cx + by * cy];
    const nearest = (bb * (cc - bc) + cc * (bb - bc)) / (8 * twice);
    // There a corner gets half the area if it is the obtuse one, and a quarter if not, so that no share is negative.
    voronoi += bc < 0 ? twice / 4 : bc > Math.min(bb, cc) ? twice / 8 : nearest;
  }
  row.scale([X, Y], 1 / thirds);
  return lumping === 'thirds' ? thirds : voronoi;
}

/** The unknowns that carry the flux at boundary nodes whose value is not prescribed. */
export interface FluxPoints {
  owners: number[];
  /** Half a spacing out along each owner's normal. The unknown there is u + distance * u_n, and is no value of u. */
  points: Float64Array;
  /** u_n at a node, on the edge that starts there; undefined if the node has no flux point. */
  slope(node: number): Terms | undefined;
}

export function fluxPoints({ nodes: { boundary, count } }: Mesh, owners: number[]): FluxPoints {
  const columns = new Map(owners.map((owner, k) => [owner, count + k]));
  return {
    owners,
    points: Float64Array.from(
      owners.flatMap((owner) => {
        const { point, spacing, sides } = boundary[owner];
        return point.map((value, axis) => value + (spacing / 2) * sides[0].normal[axis]);
      }),
    ),
    slope(node) {
      const column = columns.get(node);
      const gain = 2 / boundary[node].spacing;
      return column === undefined
        ? undefined
        : [
            [column, gain],
            [node, -gain],
          ];
    },
  };
}

const scaled = (terms: Terms, by: number): Terms => terms.map(([column, factor]) => [column, by * factor]);

/** u_n at the corner where an edge ends, extrapolated from its last two nodes, or taken from its only one. */
function slopeAtEnd(
  { nodes: { boundary }, previous }: Mesh,
  flux: FluxPoints,
  corner: number,
): Terms | undefined {
  const last = previous[corner];
  const near = flux.slope(last);
  const far = boundary[last].sides.length > 1 ? undefined : flux.slope(previous[last]);
  return near && far ? [...scaled(near, 2), ...scaled(far, -1)] : near;
}

/** Adds the boundary integral of v grad u n^T, and replaces the first derivatives by those along and across the edge. */
function addBoundary(mesh: Mesh, flux: FluxPoints, node: number, row: Row): void {
  const { nodes, next, previous } = mesh;
  const { points, boundary } = nodes;
  const across = flux.slope(node);
  if (!across) return;
  const { sides } = boundary[node];
  const isCorner = sides.length > 1;
  const [behind, ahead] = [
    [previous[node], node],
    [node, next[node]],
  ].map(([from, to]) => {
    const [p, q] = [pointAt(points, from), pointAt(points, to)];
    const length = pointDistance(p, q);
    const along: Terms = [
      [to, 1 / length],
      [from, -1 / length],
    ];
    return { length, along, tangent: [(q[0] - p[0]) / length, (q[1] - p[1]) / length] };
  });
  const [nx, ny] = sides[0].normal;
  const share = isCorner ? 1 : behind.length / (behind.length + ahead.length);
  const along = [...scaled(ahead.along, share), ...scaled(behind.along, 1 - share)];
  row.scale([X, Y], 0);
  row.addGradient(across, [nx, ny]);
  row.addGradient(along, [-ny, nx]);

  // A corner's condition is that of the edge ahead. The edge behind has its own flux, unless it is too short for one.
  const [mx, my] = [behind.tangent[1], -behind.tangent[0]];
  const acrossBehind = !isCorner
    ? across
    : (slopeAtEnd(mesh, flux, node) ?? [
        ...scaled(across, nx * mx + ny * my),
        ...scaled(along, nx * my - ny * mx),
      ]);
  for (const [link, slope] of [
    [behind, acrossBehind],
    [ahead, across],
  ] as const) {
    const [tx, ty] = link.tangent;
    for (const [column, factor] of slope)
      row.addHessian(column, (factor * link.length) / 2, ty, -tx, ty, -tx);
    for (const [column, factor] of link.along)
      row.addHessian(column, (factor * link.length) / 2, tx, ty, ty, -tx);
  }
}

/**
 * Galerkin's equations for linear triangles, written as stencils. Each derivative of u is integrated against a node's
 * hat function, by parts if it is a second one, and divided by the node's share of the area. For the Laplacian that is
 * the stiffness matrix over the lumped mass matrix.
 */
export function weakStencils(mesh: Mesh, flux: FluxPoints, lumping: Lumping): Stencils {
  const { count, boundary } = mesh.nodes;
  // A node meets itself and one node a triangle; on the boundary, at most two more nodes and three flux points.
  const room = mesh.starts[count] + count + 5 * boundary.length;
  const starts = new Int32Array(count + 1);
  const columns = new Int32Array(room);
  const weights = OPERATORS.map(() => new Float64Array(room));
  for (let node = 0; node < count; node++) {
    const row = new Row();
    const area = addTriangles(mesh, node, lumping, row);
    if (node < boundary.length) addBoundary(mesh, flux, node, row);
    row.scale([XX, XY, YY], 1 / area);
    columns.set(row.columns, starts[node]);
    for (let at = 0; at < row.weights.length; at++)
      weights[at % 5][starts[node] + Math.floor(at / 5)] = row.weights[at];
    starts[node + 1] = starts[node] + row.columns.length;
  }
  const used = weights.map((values) => values.subarray(0, starts[count]));
  return {
    pattern: {
      rows: count,
      cols: count + flux.owners.length,
      starts,
      columns: columns.subarray(0, starts[count]),
    },
    weights: new Map([
      ...OPERATORS.map((operator, k) => [operator, used[k]] as const),
      ['laplace', used[XX].map((weight, entry) => weight + used[YY][entry])],
    ]),
    enlarged: 0,
  };
}
