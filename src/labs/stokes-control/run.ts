import type { Point } from '../../geometry/shapes';
import { formatNumber } from '../../math/format';
import { addScaled, maxAbs, rms } from '../../math/vector';
import type { Chart } from '../../methods/display';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import { brakingFrames } from './braking';
import { BDF2_SHARE, bdf2Memory } from './control';
import { collidingFlow, swirl, swirlForce } from './flows';
import type { Params } from './settings';
import { breakdown, magnitudes, picture, setUp, type SetUp } from './setUp';
import { sampled, type VectorField } from './space';

/** An error of this share of the largest speed gets a warning. */
const POOR = 0.05;

/** Frames at the nodes, measured against an exact flow whose largest speed is that of `peak`. */
function measuring(
  run: SetUp,
  peak: VectorField,
  probes: Point[],
  context: RunContext,
): (state: Float64Array, exact: VectorField) => Frame & Required<Pick<Frame, 'error'>> {
  const { nodes, params } = run;
  const view = picture(run, nodes, probes, context);
  const fastest = maxAbs(magnitudes(sampled(peak, nodes.points)));
  return (state, exact) => {
    const velocity = view.sample(state);
    const misses = sampled(exact, nodes.points).map((value, i) => velocity[i] - value);
    const max = maxAbs(misses);
    if (!(max < fastest)) throw breakdown(params, 'The error has outgrown the flow');
    const frame = view.of(state, fastest);
    return {
      ...frame,
      fields: [...frame.fields, { name: 'error', label: 'Error', values: magnitudes(misses), scale: 'log' }],
      error: { max, rms: rms(misses) },
      metrics: {},
      warnings:
        max > POOR * fastest
          ? [`The error is ${formatNumber((100 * max) / fastest, 2)}% of the top speed.`]
          : [],
    };
  };
}

function steadyFrame(run: SetUp, probes: Point[], context: RunContext): Frame {
  const { space } = run;
  const state = context.stages.keep('solve', [space], () =>
    space.solver(0, 1)(new Float64Array(space.mass.length), collidingFlow),
  );
  return measuring(run, collidingFlow, probes, context)(state, collidingFlow);
}

function errorChart(errors: number[], step: number): Chart {
  return {
    id: 'error',
    title: 'Error against time',
    x: { label: 't' },
    y: { label: 'largest error in u or v', log: true },
    series: [{ label: 'error', x: errors.map((_, n) => (n + 1) * step), y: [...errors] }],
  };
}

/** BDF2 throughout, from the exact flow at 0 and one step before. */
function* swirlFrames(run: SetUp, probes: Point[], context: RunContext): Generator<Frame> {
  const { params, space, steps, step, shown } = run;
  const { stages, purpose } = context;
  const solve = stages.keep('factors', [space, step], () => space.solver(1, BDF2_SHARE * step));
  const measure = measuring(run, swirl(0.5), probes, context);
  let [before, now] = [space.project(swirl(-step)), space.project(swirl(0))];
  const errors: number[] = [];
  for (let n = 1; n <= steps; n++) {
    const time = n * step;
    const right = bdf2Memory(now, before);
    addScaled(right, BDF2_SHARE * step, space.project(swirlForce(time, params.viscosity)));
    const wall = params.wall === 'no-slip' ? swirl(time) : undefined;
    [before, now] = [now, stages.time('steps', () => solve(right, wall))];
    const frame = measure(now, swirl(time));
    errors.push(frame.error.max);
    if (purpose === 'measure' ? n < steps : !shown.includes(n)) continue;
    const metrics = { worstError: maxAbs(errors), time };
    yield { ...frame, charts: [errorChart(errors, step)], metrics, time, progress: n / steps };
  }
}

export function* stokesFrames(params: Params, probes: Point[], context: RunContext): Generator<Frame> {
  const run = setUp(params, context.stages);
  if (params.example === 'steady') yield steadyFrame(run, probes, context);
  else yield* (params.example === 'control' ? brakingFrames : swirlFrames)(run, probes, context);
}
