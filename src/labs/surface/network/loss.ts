import { compile } from '../../../formula/compile';
import { along, partial } from '../../../formula/differentiate';
import { SPACE, type ImplicitSurface } from '../../../geometry/implicit/surface';
import { inner, moved, norm, point3At, tangents, type Point3 } from '../../../geometry/space';
import { valuesInSpace } from '../../space';
import { SUBJECTS, type SurfaceProblem } from '../problem';
import type { Params } from '../settings';
import { propagate, type Jets, type Network } from './network';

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

/**
 * Extrinsic: OPERATOR leaves as lap_S u - b . grad_S u, since lap_S u = u_11 + u_22 - H u_n along the tangents and
 * the normal. Embedding: it leaves as u_11 + u_22 - b . grad u, and u_n and u_nn follow.
 */
function jetsAt(points: Float64Array, surface: ImplicitSurface, drift: Point3, kind: Params['loss']): Jets {
  const curvature = curvatureOf(surface);
  const against = moved(ORIGIN, -1, drift);
  const vectors = Array.from({ length: points.length / 3 }, (_, i) => {
    const point = point3At(points, i);
    const normal = surface.normal(point);
    const rest =
      kind === 'embedding'
        ? [against, normal, ORIGIN]
        : [moved(against, inner(drift, normal) - curvature(point), normal)];
    return [point, ...tangents(normal), ...rest];
  });
  return { groups: kind === 'embedding' ? [2, 1] : [2], inputs: Float64Array.from(vectors.flat(2)) };
}

export function collocate(
  network: Network,
  surface: ImplicitSurface,
  problem: SurfaceProblem,
  points: Float64Array,
  kind: Params['loss'],
): Collocation {
  const jets = jetsAt(points, surface, problem.drift, kind);
  const source = valuesInSpace(problem.source, points, SUBJECTS.source);
  const [reaction, reactionSlope] = [problem.reaction, partial(problem.reaction, 'u')].map((formula) =>
    compile(formula, [...SPACE, 'u']),
  );
  const place = new Float64Array(4);
  const isEmbedded = kind === 'embedding';
  const share = 2 / source.length;
  return {
    source,
    loss(weights, gradient, residuals) {
      let total = 0;
      const read = (i: number, channels: Float64Array): void => {
        for (let axis = 0; axis < 3; axis++) place[axis] = points[3 * i + axis];
        place[3] = channels[VALUE];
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
