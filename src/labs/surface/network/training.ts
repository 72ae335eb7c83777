import type { SurfaceMesh } from '../../../geometry/implicit/mesh';
import type { ImplicitSurface } from '../../../geometry/implicit/surface';
import { point3At } from '../../../geometry/space';
import { radicalInverse, seededRandom } from '../../../math/random';
import { clamp, rms, tabulate } from '../../../math/vector';
import { lbfgs, type Iterate } from '../../../solvers/lbfgs';
import type { Stages } from '../../../solvers/stages';
import { valuesInSpace } from '../../space';
import { SUBJECTS, type SurfaceProblem } from '../problem';
import type { Params } from '../settings';
import { collocate, inputsAt, sumOfLosses, valueLoss, type Loss, type Places } from './loss';
import { firstWeights, networkOf, type Network } from './network';

/** A network, with what it is trained on and what it is judged by. */
export interface Training {
  network: Network;
  start: Float64Array;
  pointCount: number;
  loss: Loss;
  /** The extrinsic loss over the whole cloud, without any known values. */
  cloudLoss: Loss;
  /** The root of `cloudLoss` for a network that leaves the source and the initial u wholly unmet. */
  dataSize: number;
}

export interface Checkpoint {
  weights: Float64Array;
  loss: number;
  iteration: number;
  isLast: boolean;
}

const MEMORY = 50;
/** Checkpoints start close together and thin out, to at most `iterations` apart and `work` weights times points apart. */
const STRIDE = { growth: 0.2, iterations: 25, work: 5e7 };

function shuffled(points: Float64Array, random: () => number): Float64Array {
  const keys = tabulate(points.length / 3, random);
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  return Float64Array.from(order.flatMap((i) => point3At(points, i)));
}

/** All at one time, or at none if the problem is steady. */
export function placesAt(points: Float64Array, time?: number): Places {
  return { points, times: time === undefined ? undefined : new Float64Array(points.length / 3).fill(time) };
}

export function setUpTraining(
  surface: ImplicitSurface,
  mesh: SurfaceMesh,
  problem: SurfaceProblem,
  params: Params,
): Training {
  const { exact, time } = problem;
  const network = networkOf(params.width, params.depth, time ? 4 : 3);
  const random = seededRandom(params.seed);
  const start = firstWeights(network, random);
  const drawn = shuffled(mesh.points, random);
  const overAllTimes = (points: Float64Array): Places => ({
    points,
    times: time && tabulate(points.length / 3, (i) => time.end * radicalInverse(i + 1, 2)),
  });

  function lossOver(points: Float64Array, kind: Params['loss']): { loss: Loss; size: number } {
    const { loss, source } = collocate(network, surface, problem, overAllTimes(points), kind);
    if (!time) return { loss, size: rms(source) };
    const first = placesAt(points, 0);
    const values = valuesInSpace(time.initial, points, SUBJECTS[exact ? 'exact' : 'initial'], first.times);
    // Over a short run, a residual r moves u by r end. A miss of that much at t = 0 must cost the same.
    const rate = Math.max(1, 1 / time.end);
    return {
      loss: sumOfLosses([loss, valueLoss(network, inputsAt(first, problem), values, rate ** 2)]),
      size: Math.hypot(rms(source), rate * rms(values)),
    };
  }

  const chosen = drawn.subarray(0, 3 * params.trainingPoints);
  const terms = [lossOver(chosen, params.loss).loss];
  if (exact && params.knownValues) {
    const known = overAllTimes(drawn.subarray(0, 3 * params.knownValues));
    const values = valuesInSpace(exact, known.points, SUBJECTS.exact, known.times);
    terms.push(valueLoss(network, inputsAt(known, problem), values));
  }
  const cloud = lossOver(mesh.points, 'extrinsic');
  return {
    network,
    start,
    pointCount: chosen.length / 3,
    loss: sumOfLosses(terms),
    cloudLoss: cloud.loss,
    dataSize: cloud.size,
  };
}

/** Trains from the first weights, with a checkpoint every few iterations. */
export function* train(
  { network, start, pointCount, loss }: Training,
  iterations: number,
  stages: Stages,
): Generator<Checkpoint> {
  const iterates = lbfgs(loss, start, MEMORY);
  const longest = clamp(STRIDE.work / (network.weightCount * pointCount), 1, STRIDE.iterations);
  let now = iterates.next().value as Iterate;
  let iteration = 0;
  let isStuck = false;
  while (iteration < iterations && !isStuck) {
    yield { weights: now.point, loss: now.cost, iteration, isLast: false };
    const target = Math.min(iterations, iteration + clamp(STRIDE.growth * iteration, 1, longest));
    isStuck = stages.time('training', () => {
      for (; iteration < target; iteration++) {
        const next = iterates.next();
        if (next.done) return true;
        now = next.value;
      }
      return false;
    });
  }
  yield { weights: now.point, loss: now.cost, iteration, isLast: true };
}
