import { partial } from '../../../formula/differentiate';
import { isConstant } from '../../../formula/expression';
import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import { dot, extent, maxAbs, rms, sum } from '../../../math/vector';
import type { Chart } from '../../../methods/display';
import type { Field, Frame } from '../../frame';
import type { RunContext } from '../../lab';
import type { Scene } from '../../scene';
import { nodesInSpace, readingsInSpace, valuesInSpace } from '../../space';
import { SUBJECTS, readSurfaceProblem, setUpSurface, surfaceProbes, type SurfaceProblem } from '../problem';
import type { Params } from '../settings';
import { collocate, inputsAt } from './loss';
import { predict } from './network';
import { placesAt, setUpTraining, train, type Checkpoint } from './training';

/** The state of training at one checkpoint. The error is that at the end time, if there is one. */
interface Reading extends Omit<Checkpoint, 'weights'> {
  cloudLoss: number;
  relativeError?: number;
}

/** The weights that training has reached, and the way there. */
interface Progress {
  weights: Float64Array;
  history: Reading[];
}

/** What some weights give at one time. */
interface Snapshot extends Pick<Frame, 'fields' | 'probes' | 'error'> {
  /** Of the equation's residuals. */
  meanSquare: number;
  relativeError?: number;
}

/** A finished run warns of a relative residual or error above this. */
const POOR = 0.05;
/** A trained network is played in this many steps of time. */
const STEPS = 40;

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

function verdict({ time }: SurfaceProblem, relativeResidual: number, relativeError = 0): string[] {
  const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;
  if (relativeResidual > POOR)
    return [
      `The network has not solved the equation: its residual is ${percent(relativeResidual)} of the data. It may need more neurons, training points or iterations, or there may be no solution.`,
    ];
  if (relativeError > POOR)
    return [
      `The residual is small, yet the error is ${percent(relativeError)}: ${time ? 'the equation magnifies small misses over so long a time' : 'the equation has another solution, or nearly so'}.`,
    ];
  return [];
}

/** Holds the colours still through a run in time. */
function withSharedRanges(frames: Frame[]): Frame[] {
  const ranges = frames[0].fields.map(({ scale }, k): Field['range'] => {
    const [low, high] = extent(frames.flatMap(({ fields }) => extent(fields[k].values)));
    return [scale === 'log' ? 0 : low, high];
  });
  return frames.map((frame) => ({
    ...frame,
    fields: frame.fields.map((field, k) => ({ ...field, range: ranges[k] })),
  }));
}

/** Trains a network on the surface's problem. The frames follow the training, or else time once that is over. */
export function* networkFrames(
  scene: Scene,
  params: Params,
  { stages, purpose }: RunContext,
): Generator<Frame> {
  const { surface, mesh } = setUpSurface(scene, params, stages);
  const problem = readSurfaceProblem(scene, params, surface);
  const probes = surfaceProbes(scene, surface, mesh);
  const nodes = nodesInSpace(mesh.points);
  const { training, outcome } = stages.keep(
    'network',
    [mesh, JSON.stringify({ ...params, watch: undefined })],
    () => ({
      training: setUpTraining(surface, mesh, problem, params),
      outcome: {} as { trained?: Progress },
    }),
  );
  const { network } = training;
  const isFloating = !problem.time && isConstant(partial(problem.reaction, 'u'), 0);
  const average = (values: Float64Array): number => dot(values, mesh.areas) / sum(mesh.areas);

  /** For one time, what any weights give there. */
  function viewAt(time?: number): (weights: Float64Array) => Snapshot {
    const places = placesAt(mesh.points, time);
    const exact = problem.exact && valuesInSpace(problem.exact, mesh.points, SUBJECTS.exact, places.times);
    const equation = collocate(network, surface, problem, places, 'extrinsic');
    const [atNodes, atProbes] = [places, placesAt(Float64Array.from(probes.flat()), time)].map((where) =>
      inputsAt(where, problem),
    );
    return (weights) => {
      const output = predict(network, weights, atNodes);
      // Where the equation leaves a constant free, u takes the exact solution's mean, or else zero.
      const shift = isFloating ? (exact ? average(exact) : 0) - average(output) : 0;
      const u = output.map((value) => value + shift);
      const residuals = new Float64Array(u.length);
      const meanSquare = equation.loss(weights, undefined, residuals);
      const errors = exact?.map((value, i) => Math.abs(u[i] - value));
      const fields: (Field | undefined)[] = [
        { name: 'u', label: 'Solution', values: u },
        errors && { name: 'error', label: 'Error', values: errors, scale: 'log' },
        { name: 'residual', label: 'Residual', values: residuals.map(Math.abs), scale: 'log' },
      ];
      const probed = predict(network, weights, atProbes).map((value) => value + shift);
      return {
        fields: fields.filter((field) => !!field),
        probes: readingsInSpace(probes, { u: probed }),
        error: errors && { max: maxAbs(errors), rms: rms(errors) },
        meanSquare,
        relativeError: exact && errors && rms(errors) / (rms(exact) || 1),
      };
    };
  }

  /** The metrics and warnings are those of the last reading, whatever time the snapshot shows. */
  function frameOf({ fields, probes: readings, error }: Snapshot, history: Reading[]): Frame {
    const { iteration, loss, cloudLoss, relativeError, isLast } = history[history.length - 1];
    const relativeResidual = Math.sqrt(cloudLoss) / (training.dataSize || 1);
    return {
      ...nodes,
      triangles: mesh.triangles,
      boundaryCount: 0,
      fields,
      charts: [trainingChart(history)],
      probes: readings,
      error,
      metrics: {
        spacing: mesh.spacing,
        weights: network.weightCount,
        trainingPoints: training.pointCount,
        iterations: iteration,
        loss,
        relativeResidual,
        ...(relativeError !== undefined && { relativeError }),
      },
      warnings: isLast ? verdict(problem, relativeResidual, relativeError) : [],
      time: iteration,
      progress: isLast ? 1 : iteration / params.iterations,
      caption: `iteration ${formatCount(iteration)}`,
    };
  }

  const end = problem.time?.end;
  const playsTime = end !== undefined && params.watch === 'time';
  if (!playsTime || !outcome.trained) {
    const atEnd = viewAt(end);
    const history: Reading[] = [];
    for (const { weights, ...point } of train(training, params.iterations, stages)) {
      if (purpose === 'measure' && !point.isLast) continue;
      const snapshot = atEnd(weights);
      const cloudLoss = problem.time ? training.cloudLoss(weights) : snapshot.meanSquare;
      if (!Number.isFinite(point.loss + cloudLoss))
        throw new UserError('The reaction has no finite value for some u that the network gives.', {
          path: SUBJECTS.reaction.path,
        });
      history.push({ ...point, cloudLoss, relativeError: snapshot.relativeError });
      if (point.isLast) outcome.trained = { weights, history };
      if (!playsTime) yield frameOf(snapshot, history);
    }
  }
  if (!playsTime || !outcome.trained) return;
  const { weights, history } = outcome.trained;
  const shares = purpose === 'measure' ? [1] : Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  yield* withSharedRanges(
    shares.map((progress) => ({
      ...frameOf(viewAt(progress * end)(weights), history),
      time: progress * end,
      progress,
      caption: undefined,
    })),
  );
}
