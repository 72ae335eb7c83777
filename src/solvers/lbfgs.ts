import { addScaled, dot } from '../math/vector';

/** Gives the cost at a point, and overwrites `gradient` with its gradient there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

export interface Iterate {
  point: Float64Array;
  cost: number;
  gradient: Float64Array;
}

/** One step, the change of gradient over it, and their inner product, which is positive. */
interface Secant {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

const WOLFE = { decrease: 1e-4, flattening: 0.9 };
const MOST_TRIALS = 40;

function iterateAt(objective: Objective, point: Float64Array): Iterate {
  const gradient = new Float64Array(point.length);
  return { point, gradient, cost: objective(point, gradient) };
}

function plusScaled(base: Float64Array, factor: number, other: Float64Array): Float64Array {
  const result = base.slice();
  addScaled(result, factor, other);
  return result;
}

/** The inverse Hessian that the secants imply, times the gradient, by the two-loop recursion. */
function uphill(gradient: Float64Array, secants: Secant[]): Float64Array {
  const direction = gradient.slice();
  const shares = new Float64Array(secants.length);
  for (let k = secants.length - 1; k >= 0; k--) {
    shares[k] = dot(secants[k].step, direction) / secants[k].curvature;
    addScaled(direction, -shares[k], secants[k].change);
  }
  const last = secants.at(-1);
  const scale = last ? last.curvature / dot(last.change, last.change) : dot(gradient, gradient) ** -0.5;
  for (let i = 0; i < direction.length; i++) direction[i] *= scale;
  secants.forEach(({ step, change, curvature }, k) =>
    addScaled(direction, shares[k] - dot(change, direction) / curvature, step),
  );
  return direction;
}

/** A point against `direction` that meets Wolfe's conditions, if one is found. A cost of NaN counts as too high. */
function searchLine(objective: Objective, from: Iterate, direction: Float64Array): Iterate | undefined {
  const fall = dot(from.gradient, direction);
  if (!(fall > 0)) return undefined;
  let [short, long, length] = [0, Infinity, 1];
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const to = iterateAt(objective, plusScaled(from.point, -length, direction));
    if (!(to.cost < from.cost - WOLFE.decrease * length * fall)) long = length;
    else if (dot(to.gradient, direction) > WOLFE.flattening * fall) short = length;
    else return to;
    length = long === Infinity ? 3 * length : short + (long - short) / (short ? 2 : 3);
  }
  return undefined;
}

/**
 * Limited-memory BFGS (Liu and Nocedal, Mathematical Programming, 1989). Yields the start, then each iterate, each
 * cheaper than the last. It ends when not even steepest descent finds a step.
 */
export function* lbfgs(objective: Objective, start: Float64Array, memory: number): Generator<Iterate, void> {
  let now = iterateAt(objective, start);
  let secants: Secant[] = [];
  yield now;
  for (;;) {
    const next = searchLine(objective, now, uphill(now.gradient, secants));
    if (!next) {
      if (!secants.length) return;
      secants = [];
      continue;
    }
    const step = plusScaled(next.point, -1, now.point);
    const change = plusScaled(next.gradient, -1, now.gradient);
    const curvature = dot(step, change);
    if (curvature > 0) secants.push({ step, change, curvature });
    if (secants.length > memory) secants.shift();
    now = next;
    yield now;
  }
}
