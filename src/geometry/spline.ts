import { pointDistance, type Point } from './shapes';

/** The index i with knots[i] <= value < knots[i + 1], kept within the knots' intervals. */
export function intervalOf(knots: ArrayLike<number>, value: number): number {
  let [low, high] = [0, knots.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** The closed C2 cubic spline through distinct points, with t from 0 to 1 in proportion to chord length. */
export function cubicLoop(points: Point[]): { at(t: number): Point; velocity(t: number): Point } {
  const n = points.length;
  const knots = [0];
  for (let i = 0; i < n; i++) knots.push(knots[i] + pointDistance(points[i], points[(i + 1) % n]));
  const width = (i: number): number => knots[i + 1] - knots[i];
  const slope = (i: number, axis: number): number => (points[(i + 1) % n][axis] - points[i][axis]) / width(i);

  // The cyclic system for the second derivatives is twice diagonally dominant: each sweep at least halves the error.
  const bends = [new Float64Array(n), new Float64Array(n)];
  bends.forEach((bend, axis) => {
    for (let sweep = 0; sweep < 54; sweep++) {
      for (let i = 0; i < n; i++) {
        const before = (i + n - 1) % n;
        const pull = width(before) * bend[before] + width(i) * bend[(i + 1) % n];
        bend[i] = (6 * (slope(i, axis) - slope(before, axis)) - pull) / (2 * (width(before) + width(i)));
      }
    }
  });

  const evaluate = (t: number, derivative: boolean): Point => {
    const i = intervalOf(knots, t * knots[n]);
    const [h, s] = [width(i), t * knots[n] - knots[i]];
    const coordinate = (axis: number): number => {
      const [first, second] = [bends[axis][i], bends[axis][(i + 1) % n]];
      const linear = slope(i, axis) - (h * (2 * first + second)) / 6;
      const cubic = (second - first) / (6 * h);
      return derivative
        ? knots[n] * (linear + s * (first + 3 * s * cubic))
        : points[i][axis] + s * (linear + s * (first / 2 + s * cubic));
    };
    return [coordinate(0), coordinate(1)];
  };
  return { at: (t) => evaluate(t, false), velocity: (t) => evaluate(t, true) };
}
