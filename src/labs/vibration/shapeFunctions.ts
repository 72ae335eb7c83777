import type { Point } from '../../geometry/shapes';
import { denseLu } from '../../math/dense/lu';
import { denseMatrix } from '../../math/dense/matrix';
import { clamp, sum } from '../../math/vector';

/** The shape functions that are not zero at a point: their nodes, values and derivatives. */
export interface ShapeValues {
  nodes: number[];
  value: ArrayLike<number>;
  dx: ArrayLike<number>;
  dy: ArrayLike<number>;
}

const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** The bilinear functions at (s, t) of [-1, 1]², with the point that it maps to and the map's Jacobian. */
export function bilinear(
  corners: Point[],
  s: number,
  t: number,
): Omit<ShapeValues, 'nodes'> & { point: Point; jacobian: number } {
  const value = CORNERS.map(([a, b]) => ((1 + a * s) * (1 + b * t)) / 4);
  const ds = CORNERS.map(([a, b]) => (a * (1 + b * t)) / 4);
  const dt = CORNERS.map(([a, b]) => (b * (1 + a * s)) / 4);
  const mix = (weights: number[], axis: number): number =>
    weights.reduce((total, weight, k) => total + weight * corners[k][axis], 0);
  const [xs, ys, xt, yt] = [mix(ds, 0), mix(ds, 1), mix(dt, 0), mix(dt, 1)];
  const jacobian = xs * yt - xt * ys;
  return {
    value,
    dx: ds.map((_, k) => (yt * ds[k] - ys * dt[k]) / jacobian),
    dy: ds.map((_, k) => (xs * dt[k] - xt * ds[k]) / jacobian),
    point: [mix(value, 0), mix(value, 1)],
    jacobian,
  };
}

const NEWTON_STEPS = 8;

/** The (s, t) that maps to a point. One just outside the cell, as on a curved edge, is moved onto it. */
export function bilinearInverse(corners: Point[], [x, y]: Point): Point {
  let place: Point = [0, 0];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const { point, dx, dy } = bilinear(corners, ...place);
    // The functions reproduce s and t, and so give their gradients.
    const change = (axis: number): number =>
      sum(CORNERS.map((corner, k) => corner[axis] * (dx[k] * (x - point[0]) + dy[k] * (y - point[1]))));
    place = [clamp(place[0] + change(0), -1, 1), clamp(place[1] + change(1), -1, 1)];
  }
  return place;
}

/** q in the multiquadric (r² + 1)^q, with r in spacings. */
const EXPONENT = 1.03;

/**
 * Radial point interpolation with linear polynomials, on any subset of some points that are given in spacings about
 * a nearby origin. Each subset's moment matrix is factored once.
 */
export function radialShapes(points: Point[]): (nodes: number[], at: Point) => ShapeValues {
  const kernels = new Float64Array(points.length ** 2);
  const kernel = (i: number, j: number): number =>
    (kernels[Math.min(i, j) * points.length + Math.max(i, j)] ||=
      ((points[i][0] - points[j][0]) ** 2 + (points[i][1] - points[j][1]) ** 2 + 1) ** EXPONENT);
  const factored = new Map<string, ReturnType<typeof denseLu>>();

  function factor(nodes: number[]): ReturnType<typeof denseLu> {
    const n = nodes.length;
    const size = n + 3;
    const moments = denseMatrix(size, size);
    nodes.forEach((node, i) => {
      for (let j = 0; j < n; j++) moments.data[i * size + j] = kernel(node, nodes[j]);
      [1, ...points[node]].forEach((term, k) => {
        moments.data[i * size + n + k] = moments.data[(n + k) * size + i] = term;
      });
    });
    return denseLu(moments, new Float64Array(size).fill(1));
  }

  return (nodes, [x, y]) => {
    const key = nodes.join();
    const factors = factored.get(key) ?? factor(nodes);
    factored.set(key, factors);
    const n = nodes.length;
    const [value, dx, dy] = [0, 1, 2].map(() => new Float64Array(n + 3));
    for (let i = 0; i < n; i++) {
      const across = x - points[nodes[i]][0];
      const up = y - points[nodes[i]][1];
      const base = across * across + up * up + 1;
      value[i] = base ** EXPONENT;
      dx[i] = (2 * EXPONENT * across * value[i]) / base;
      dy[i] = (2 * EXPONENT * up * value[i]) / base;
    }
    value.set([1, x, y], n);
    dx[n + 1] = dy[n + 2] = 1;
    return { nodes, value: factors.solve(value), dx: factors.solve(dx), dy: factors.solve(dy) };
  };
}
