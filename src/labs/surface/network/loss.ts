import { compile } from '../../../formula/compile';
import { along, partial } from '../../../formula/differentiate';
import { SPACE, type ImplicitSurface } from '../../../geometry/implicit/surface';
import { inner, moved, norm, point3At, tangents, type Point3 } from '../../../geometry/space';
import { addScaled, tabulate } from '../../../math/vector';
import { valuesInSpace } from '../../space';
import { SUBJECTS, type SurfaceProblem } from '../problem';
import type { Params } from '../settings';
import { propagate, type Jets, type Network } from './network';

/** Interleaved points of the surface. Each has a time if the problem depends on it. */
export interface Places {
  points: Float64Array;
  times?: Float64Array;
}

/** Overwrites `gradient`, if that is given, with its own. */
export type Loss = (weights: Float64Array, gradient?: Float64Array) => number;

/** What a loss asks of the network at some points. */
export interface Collocation {
  source: Float64Array;
  /** The mean of the squared misfits. Fills in whichever of its gradient and the equation's residuals is given. */
  loss(weights: Float64Array, gradient?: Float64Array, residuals?: Float64Array): number;
}

const ORIGIN: Point3 = [0, 0, 0];
/** The channels of the jets. Only the embedding loss has the last two. */
const [VALUE, OPERATOR, NORMAL_SLOPE, NORMAL_BEND] = [0, 3, 4, 5];

/** The sum of the principal curvatures: t . (Hess F) t / |grad F|, summed over two tangents t. */
export function curvatureOf(surface: ImplicitSurface): (point: Point3) => number {
  const hessian = SPACE.map((a) => SPACE.map((b) => compile(along(surface.formula, a + b), SPACE)));
  return (point) => {
    const rows = hessian.map((row) => row.map((entry) => entry(point)) as Point3);
    const [first, second] = tangents(surface.normal(point)).map((tangent) =>
      inner(tangent, rows.map((row) => inner(row, tangent)) as Point3),
    );
    return (first + second) / norm(surface.gradient(point));
  };
}

/** The network's inputs, interleaved. Time enters as 2 t / end - 1, which has the range of a coordinate. */
export function inputsAt({ points, times }: Places, { time }: SurfaceProblem): Float64Array {
  if (!times || !time) return points;
  return tabulate(4 * times.length, (i) =>
    i % 4 < 3 ? points[i - (i >> 2)] : (2 * times[i >> 2]) / time.end - 1,
  );
}

/**
 * Extrinsic: OPERATOR leaves as lap_S u - b . grad_S u - u_t, since lap_S u = u_11 + u_22 - H u_n along the tangents
 * and the normal. Embedding: it leaves as u_11 + u_22 - b . grad u - u_t, and u_n and u_nn follow.
 */
function jetsAt(
  places: Places,
  surface: ImplicitSurface,
  problem: SurfaceProblem,
  kind: Params['loss'],
): Jets {
  const { drift, time } = problem;
  const curvature = curvatureOf(surface);
  const against = moved(ORIGIN, -1, drift);
  const inputs = inputsAt(places, problem);
  const vectors = Array.from({ length: places.points.length / 3 }, (_, i) => {
    const point = point3At(places.points, i);
    const normal = surface.normal(point);
    const rest =
      kind === 'embedding'
        ? [against, normal, ORIGIN]
        : [moved(against, inner(drift, normal) - curvature(point), normal)];
    const channels = [point, ...tangents(normal), ...rest];
    if (!time) return channels;
    return channels.map((vector, channel) => [
      ...vector,
      channel === VALUE ? inputs[4 * i + 3] : channel === OPERATOR ? -2 / time.end : 0,
    ]);
  });
  return { groups: kind === 'embedding' ? [2, 1] : [2], inputs: Float64Array.from(vectors.flat(2)) };
}

/** `weight` times the mean squared difference between the network and some values of u. */
export function valueLoss(network: Network, inputs: Float64Array, values: Float64Array, weight = 1): Loss {
  const share = weight / values.length;
  return (weights, gradient) => {
    let total = 0;
    const read = (i: number, channels: Float64Array): void => {
      const miss = channels[VALUE] - values[i];
      total += miss * miss;
      channels[VALUE] = 2 * share * miss;
    };
    propagate(network, weights, { groups: [], inputs }, read, gradient);
    return share * total;
  };
}

export function sumOfLosses([first, ...others]: Loss[]): Loss {
  return (weights, gradient) => {
    const part = gradient && new Float64Array(gradient.length);
    let total = first(weights, gradient);
    for (const loss of others) {
      total += loss(weights, part);
      if (gradient && part) addScaled(gradient, 1, part);
    }
    return total;
  };
}

export function collocate(
  network: Network,
  surface: ImplicitSurface,
  problem: SurfaceProblem,
  places: Places,
  kind: Params['loss'],
): Collocation {
  const { points, times } = places;
  const jets = jetsAt(places, surface, problem, kind);
  const source = valuesInSpace(problem.source, points, SUBJECTS[problem.exact ? 'exact' : 'source'], times);
  const [reaction, reactionSlope] = [problem.reaction, partial(problem.reaction, 'u')].map((formula) =>
    compile(formula, [...SPACE, 'u', 't']),
  );
  const place = new Float64Array(5);
  const isEmbedded = kind === 'embedding';
  const share = 2 / source.length;
  return {
    source,
    loss(weights, gradient, residuals) {
      let total = 0;
      const read = (i: number, channels: Float64Array): void => {
        for (let axis = 0; axis < 3; axis++) place[axis] = points[3 * i + axis];
        place[3] = channels[VALUE];
        if (times) place[4] = times[i];
        const slope = isEmbedded ? channels[NORMAL_SLOPE] : 0;
        const bend = isEmbedded ? channels[NORMAL_BEND] : 0;
        const residual = reaction(place) - channels[OPERATOR] - bend - source[i];
        total += residual * residual + slope * slope + bend * bend;
        if (residuals) residuals[i] = residual;
        channels.fill(0);
        channels[VALUE] = share * residual * reactionSlope(place);
        channels[OPERATOR] = -share * residual;
        if (!isEmbedded) return;
        channels[NORMAL_SLOPE] = share * slope;
        channels[NORMAL_BEND] = share * (bend - residual);
      };
      propagate(network, weights, jets, read, gradient);
      return total / source.length;
    },
  };
}
