import { lineNodes } from '../../geometry/nodes/lineNodes';
import { abscissas } from '../../geometry/nodes/sites';
import type { Interval } from '../../geometry/region';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { ILL_CONDITIONED } from '../../methods/collocation/linear';
import type { Chart } from '../../methods/display';
import { regionProbes } from '../equation/evolve/setUp';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeReadings } from '../probes';
import { breakdown, speedScale, usualViscosity } from './breakdown';
import { channelOf } from './channel';
import { channelSpace } from './derivatives';
import { flowReader } from './fields';
import type { Flow } from './hydraulics';
import { LENGTHS, type Params } from './settings';
import { fastestWave, movingWater } from './water';

/** A stream takes long to settle, and its waves would be lost between fewer frames. */
const FRAMES = { steady: 240, passing: 120 };
/** Steps times matrix entries: about an hour's work. */
const MAX_WORK = 5e11;
/** A wave this many times faster than the channel's own is a blow-up. */
const RUNAWAY = 30;

function carriedFlow(resume: RunContext['resume'], count: number): Flow | undefined {
  const [depth, discharge] = ['depth', 'discharge'].map(
    (name) => resume?.fields.find((field) => field.name === name && field.values.length === count)?.values,
  );
  return depth && discharge && { depth, discharge };
}

function errorChart(times: number[], errors: number[], isSteady: boolean): Chart {
  return {
    id: 'error',
    title: isSteady ? 'Distance from the steady flow' : 'Error against time',
    x: { label: 't' },
    y: { label: 'relative error in depth', log: true },
    series: [{ label: 'E(h)', x: [...times], y: [...errors] }],
    note: 'The exact flow has no viscosity, so the smoothing counts as error.',
  };
}

export function* flowFrames(params: Params, probes: Point[], context: RunContext): Generator<Frame> {
  const { stages, purpose, resume } = context;
  const { nodes: count, scheme, shape, stencil, constant, patchWidth, overlap } = params;
  const size = LENGTHS[params.experiment];
  const interval: Interval = { dimension: 1, from: 0, to: size, size, isPeriodic: false, edges: [] };
  const probed = regionProbes(interval, probes);
  const sites = stages.keep('nodes', [size, count], () =>
    lineNodes(interval, { count, layout: 'grid', seed: 1 }),
  );
  const [xs, spacing] = [abscissas(sites.points), sites.meanSpacing];
  const channel = stages.time('data', () => channelOf(params, xs));
  const space = stages.keep('weights', [sites, scheme, shape, stencil, constant, patchWidth, overlap], () =>
    channelSpace(params, interval, sites),
  );
  const toProbes = probes.length ? space.interpolation(probed) : undefined;
  const viscosity = params.viscosity === 'auto' ? usualViscosity(channel, spacing) : params.viscosity;
  const end = params.endTime === 'auto' ? channel.endTime : params.endTime;
  const carried = carriedFlow(resume, count);
  const earlier = carried && resume?.fields;
  const water = movingWater(channel, space, carried ?? channel.start, { ...params, viscosity, spacing });
  const scale = speedScale(channel);
  const expectedSteps = Math.ceil(end / water.longestStep(scale / 2));
  if (expectedSteps * water.entries > MAX_WORK) {
    throw new UserError(
      `About ${formatCount(expectedSteps)} steps on ${formatCount(count)} nodes would take over an hour; use fewer nodes, less viscosity or an earlier end.`,
      { path: 'params.nodes' },
    );
  }

  let t = Math.min(end, (carried && resume?.time) ?? 0);
  let steps = 0;
  const checkedSpeed = (): number => {
    const { speed, node } = fastestWave(water.flow);
    if (speed < RUNAWAY * scale) return speed;
    throw breakdown(params, channel, { t, x: xs[node], viscosity, spacing });
  };
  let speed = checkedSpeed();

  const condition = space.metrics?.condition ?? 0;
  const cautions = [...(space.warnings ?? [])];
  if (condition > ILL_CONDITIONED)
    cautions.push(
      `The interpolation matrix is ill-conditioned (${formatNumber(condition, 2)}); raise the shape.`,
    );
  // A steady flow forgets its past, but a dam break that has once left its exact solution does not return to it.
  const hasStrayed = !channel.isSteady && earlier?.every(({ rivalOf }) => !rivalOf);
  const read = flowReader(channel, earlier);
  const ground = sites.points.map((x, i) => (i % 2 ? channel.bed[i >> 1] : x));
  const [times, errors]: number[][] = [[], []];
  const frame = (): Frame => {
    const exact = hasStrayed ? 'the bed was changed on the way' : channel.exact(t);
    const isKnown = typeof exact !== 'string';
    const { fields, error, metrics } = read(water.flow, isKnown ? exact : undefined);
    if (metrics.depthError > 0) {
      times.push(t);
      errors.push(metrics.depthError);
    }
    const own = fields.filter(({ name, rivalOf }) => !rivalOf && name !== 'error');
    const samples = toProbes ? own.map(({ name, values }) => [name, sparseApply(toProbes, values)]) : [];
    return {
      points: sites.points,
      dimension: 1,
      boundaryCount: 0,
      fields,
      error,
      curves: [{ name: 'bed', label: 'Bed', lines: [ground], style: 'ground' }],
      charts: isKnown && purpose !== 'measure' ? [errorChart(times, errors, channel.isSteady)] : [],
      probes: probeReadings(probes, Object.fromEntries(samples), 1),
      metrics: { ...space.metrics, ...metrics, viscosity, spacing, endTime: end, time: t, steps },
      warnings: isKnown ? cautions : [...cautions, `No exact solution is shown: ${exact}.`],
      time: t,
      progress: t / end,
      isResumed: !!carried,
    };
  };

  if (purpose !== 'measure' || t === end) yield frame();
  // Steps land on every frame's time whether or not it is drawn, so that all purposes give the same numbers.
  const frames = channel.isSteady ? FRAMES.steady : FRAMES.passing;
  for (let index = 1; index <= frames; index++) {
    const goal = end * (index / frames);
    if (goal <= t) continue;
    stages.time('steps', () => {
      while (t < goal) {
        const left = Math.ceil((goal - t) / water.longestStep(speed));
        const step = (goal - t) / left;
        water.advance(step);
        t = left > 1 ? t + step : goal;
        steps++;
        speed = checkedSpeed();
      }
    });
    if (purpose !== 'measure' || t === end) yield frame();
  }
}
