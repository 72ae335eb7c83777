import { domainOutline } from '../../geometry/domain';
import type { Point } from '../../geometry/shapes';
import { denseApply } from '../../math/dense/matrix';
import { formatCount } from '../../math/format';
import { clamp, maxAbs } from '../../math/vector';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import { sceneDomain } from '../sceneDomain';
import { convectionCharts, type Entry } from './charts';
import { collocation } from './collocation';
import { iterationFailure } from './failure';
import { boxGrid } from './grid';
import { iterate, restingState, speeds, type State } from './iteration';
import { streamGauge, wallGauge } from './measures';
import { publishedRow } from './published';
import type { Params } from './settings';

/** The true temperature lies within ±1/2. Past this many times that, or its start, the iteration has diverged. */
const WILD = 6;
/** A settled flow is warned of if its leak passes this share of the roll's strength. */
const LEAKY = 0.5;

function resumedState(resting: State, resume: RunContext['resume']): State {
  const taken = (name: keyof State): Float64Array => {
    const values = resume?.fields.find((field) => field.name === name)?.values;
    return values?.length === resting[name].length ? values : resting[name];
  };
  return { temperature: taken('temperature'), u: taken('u'), v: taken('v'), p: taken('p') };
}

export function* convectionFrames(params: Params, probes: Point[], context: RunContext): Generator<Frame> {
  const { stages, purpose, resume } = context;
  const { aspect, clustering, shape, degree, relaxation, tolerance } = params;
  const grid = stages.keep('nodes', [aspect, params.grid, clustering], () =>
    boxGrid(aspect, params.grid, clustering),
  );
  const domain = sceneDomain(
    [{ name: 'box', shape: 'rectangle', from: [0, 0], to: [grid.width, 1] }],
    {},
    stages,
  );
  const probed = probeCloud(domain, probes).points;
  const space = stages.keep('factors', [grid, shape, degree], () => collocation(grid, shape, degree));
  const [wallOf, streamOf] = stages.keep(
    'gauges',
    [space],
    () => [wallGauge(grid, space), streamGauge(grid, space)] as const,
  );
  const atProbes = space.rowsAt('', probed);
  const published = publishedRow(params);

  let state = resumedState(restingState(grid), resume);
  let iteration = resume?.time ?? 0;
  let progress = 0;
  const history: Entry[] = [];

  function readings(stream: Float64Array): Frame['probes'] {
    if (!probes.length) return [];
    const [temperature, u, v, p] = [state.temperature, state.u, state.v, state.p].map((values) =>
      denseApply(atProbes, space.fit(values)),
    );
    const psi = denseApply(atProbes, stream);
    return probeReadings(probes, { temperature, psi, speed: speeds({ temperature, u, v, p }), p, u, v });
  }

  function frameNow(): Frame {
    const { temperature, u, v, p } = state;
    const [wall, stream] = [wallOf(temperature), streamOf(state)];
    const isSettled = progress === 1;
    return {
      points: grid.points,
      boundaryCount: grid.boundaryCount,
      triangles: grid.triangles,
      outline: domainOutline(domain),
      fields: [
        {
          name: 'temperature',
          label: 'Temperature',
          values: temperature.slice(),
          range: [-0.5, 0.5],
          isState: true,
        },
        { name: 'psi', label: 'Stream function', values: denseApply(space.value, stream.coefficients) },
        { name: 'speed', label: 'Speed', values: speeds(state) },
        { name: 'p', label: 'Pressure', values: p.slice() },
        { name: 'u', label: 'Velocity u', values: u.slice() },
        { name: 'v', label: 'Velocity v', values: v.slice() },
      ],
      velocity: ['u', 'v'],
      curves: [
        { name: 'streamlines', label: 'Streamlines', lines: stream.lines, closed: true, style: 'trace' },
      ],
      charts: purpose === 'measure' ? undefined : convectionCharts(params, wall, history),
      probes: readings(stream.coefficients),
      metrics: {
        nusselt: wall.nusselt,
        leastStream: stream.least,
        centreStream: stream.centre,
        leak: stream.leak,
        ...(published && { publishedNusselt: published.nusselt, publishedStream: published.stream }),
        iterations: iteration,
        spacing: grid.spacing,
        condition: space.condition,
      },
      warnings:
        isSettled && stream.lines.length && stream.leak > -LEAKY * stream.least
          ? [
              `Mass is poorly conserved: a net flow of ${Math.round((-100 * stream.leak) / stream.least)}% of the roll’s crosses a vertical line; cluster the nodes, refine the grid or lower the Rayleigh number.`,
            ]
          : [],
      time: iteration,
      progress,
      caption: `${isSettled ? 'settled at ' : ''}iteration ${iteration}`,
      isResumed: !!resume,
    };
  }

  const limit = Math.max(400, Math.ceil(40 / relaxation));
  const bound = WILD * Math.max(0.5, maxAbs(state.temperature));
  let largest = tolerance;
  if (purpose === 'view') yield frameNow();
  while (progress < 1) {
    if (history.length === limit)
      throw iterationFailure(`has not settled in ${formatCount(limit)} steps`, params);
    const next = stages.time('iterations', () => iterate(grid, space, state, params));
    [state, iteration] = [next.state, iteration + 1];
    if (!(maxAbs(state.temperature) <= bound))
      throw iterationFailure(`diverged at step ${iteration}`, params);
    history.push({ ...next.change, iteration, nusselt: wallOf(state.temperature).nusselt });
    const change = Math.max(next.change.speed, next.change.temperature);
    largest = Math.max(largest, change);
    // The change falls geometrically, so its logarithm tells how far there is to go.
    progress =
      change < tolerance
        ? 1
        : clamp(Math.log(largest / change) / Math.log(largest / tolerance) || 0, progress, 0.999);
    if (purpose === 'view' || progress === 1) yield frameNow();
  }
}
