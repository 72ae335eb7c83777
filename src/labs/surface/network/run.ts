import { partial } from '../../../formula/differentiate';
import { isConstant } from '../../../formula/expression';
import { point3At } from '../../../geometry/space';
import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import { seededRandom } from '../../../math/random';
import { clamp, dot, maxAbs, rms, sum, tabulate } from '../../../math/vector';
import type { Chart } from '../../../methods/display';
import { lbfgs, type Iterate } from '../../../solvers/lbfgs';
import type { Field, Frame } from '../../frame';
import type { RunContext } from '../../lab';
import type { Scene } from '../../scene';
import { nodesInSpace, readingsInSpace, valuesInSpace } from '../../space';
import { SUBJECTS, readSurfaceProblem, setUpSurface, surfaceProbes } from '../problem';
import type { Params } from '../settings';
import { collocate } from './loss';
import { firstWeights, networkOf, predict } from './network';

/** The state of training at one frame. */
interface Reading {
  iteration: number;
  loss: number;
  /** The extrinsic loss over the whole cloud. */
  cloudLoss: number;
  relativeError?: number;
}

const MEMORY = 50;
/** Frames start close together and thin out, to at most `iterations` apart and `work` weights times points apart. */
const STRIDE = { growth: 0.2, iterations: 25, work: 5e7 };
/** A finished run warns of a relative residual or error above this. */
const POOR = 0.05;

/** `count` of the interleaved points, or all of them, in random order. */
function drawPoints(points: Float64Array, count: number, random: () => number): Float64Array {
  const keys = tabulate(points.length / 3, random);
  const drawn = [...keys.keys()].sort((a, b) => keys[a] - keys[b]).slice(0, count);
  return Float64Array.from(drawn.flatMap((i) => point3At(points, i)));
}

function trainingChart(history: Reading[]): Chart {
  const x = history.map(({ iteration }) => iteration);
  const errors = history.flatMap(({ relativeError }) => relativeError ?? []);
  return {
    id: 'training',
    title: errors.length ? 'Loss and true error' : 'Loss',
    x: { label: 'iteration' },
    y: { label: errors.length ? 'loss, error' : 'loss', log: true },
    series: [
      { label: 'training loss', x, y: history.map(({ loss }) => loss) },
      { label: 'residual², all points', x, y: history.map(({ cloudLoss }) => cloudLoss), style: 'dashed' },
      ...(errors.length ? [{ label: 'relative error', x, y: errors }] : []),
    ],
  };
}

function verdict(relativeResidual: number, relativeError = 0): string[] {
  const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;
  if (relativeResidual > POOR)
    return [
      `The network has not solved the equation: its residual is ${percent(relativeResidual)} of the source. It may need more neurons, training points or iterations, or there may be no solution.`,
    ];
  if (relativeError > POOR)
    return [
      `The residual is small, yet the error is ${percent(relativeError)}: the equation has another solution, or nearly so.`,
    ];
  return [];
}

/** Trains a network on the surface's problem, with a frame every few iterations. */
export function* networkFrames(
  scene: Scene,
  params: Params,
  { stages, purpose }: RunContext,
): Generator<Frame> {
  const { surface, mesh } = setUpSurface(scene, params, stages);
  const problem = readSurfaceProblem(scene, params, surface);
  const probes = surfaceProbes(scene, surface, mesh);
  const nodes = nodesInSpace(mesh.points);
  const exact = problem.exact && valuesInSpace(problem.exact, mesh.points, SUBJECTS.exact);
  const network = networkOf(params.width, params.depth);
  const random = seededRandom(params.seed);
  const start = firstWeights(network, random);
  const chosen = drawPoints(mesh.points, params.trainingPoints, random);
  const training = collocate(network, surface, problem, chosen, params.loss);
  const cloud = collocate(network, surface, problem, mesh.points, 'extrinsic');
  const isFloating = isConstant(partial(problem.reaction, 'u'), 0);
  const average = (values: Float64Array): number => dot(values, mesh.areas) / sum(mesh.areas);
  const history: Reading[] = [];

  function frameAt({ point: weights, cost: loss }: Iterate, iteration: number, isOver: boolean): Frame {
    const output = predict(network, weights, mesh.points);
    // Where the equation leaves a constant free, u takes the exact solution's mean, or else zero.
    const shift = isFloating ? (exact ? average(exact) : 0) - average(output) : 0;
    const u = output.map((value) => value + shift);
    const residuals = new Float64Array(u.length);
    const cloudLoss = cloud.loss(weights, undefined, residuals);
    if (!Number.isFinite(loss + cloudLoss))
      throw new UserError('The reaction has no finite value for some u that the network gives.', {
        path: SUBJECTS.reaction.path,
      });
    const errors = exact?.map((value, i) => Math.abs(u[i] - value));
    const relativeError = exact && errors && rms(errors) / (rms(exact) || 1);
    history.push({ iteration, loss, cloudLoss, relativeError });
    const relativeResidual = Math.sqrt(cloudLoss) / (rms(cloud.source) || 1);
    const fields: (Field | undefined)[] = [
      { name: 'u', label: 'Solution', values: u },
      errors && { name: 'error', label: 'Error', values: errors, scale: 'log' },
      { name: 'residual', label: 'Residual', values: residuals.map(Math.abs), scale: 'log' },
    ];
    const atProbes = predict(network, weights, Float64Array.from(probes.flat()));
    return {
      ...nodes,
      triangles: mesh.triangles,
      boundaryCount: 0,
      fields: fields.filter((field) => !!field),
      charts: [trainingChart(history)],
      probes: readingsInSpace(probes, { u: atProbes.map((value) => value + shift) }),
      error: errors && { max: maxAbs(errors), rms: rms(errors) },
      metrics: {
        spacing: mesh.spacing,
        weights: network.weightCount,
        trainingPoints: training.source.length,
        iterations: iteration,
        loss,
        relativeResidual,
        ...(relativeError !== undefined && { relativeError }),
      },
      warnings: isOver ? verdict(relativeResidual, relativeError) : [],
      time: iteration,
      progress: isOver ? 1 : iteration / params.iterations,
      caption: `iteration ${formatCount(iteration)}`,
    };
  }

  const iterates = lbfgs(training.loss, start, MEMORY);
  const longest = clamp(STRIDE.work / (network.weightCount * training.source.length), 1, STRIDE.iterations);
  let now = iterates.next().value as Iterate;
  let iteration = 0;
  let isStuck = false;
  while (iteration < params.iterations && !isStuck) {
    if (purpose !== 'measure') yield frameAt(now, iteration, false);
    const target = Math.min(params.iterations, iteration + clamp(STRIDE.growth * iteration, 1, longest));
    isStuck = stages.time('training', () => {
      for (; iteration < target; iteration++) {
        const next = iterates.next();
        if (next.done) return true;
        now = next.value;
      }
      return false;
    });
  }
  yield frameAt(now, iteration, true);
}
