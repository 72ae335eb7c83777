import { UserError } from '../../math/errors';
import { formatNumber, formatPoint } from '../../math/format';
import { extent, maxAbs, rms } from '../../math/vector';
import type { Field, Frame, ProbeReading } from '../frame';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { probesInSpace } from '../space';
import { drawnLattice, historyCharts } from './picture';
import { evenPlaces } from './series';
import type { Params } from './settings';
import { difference, solve, type Samplers, type Solution } from './solve';
import { AXES } from './walls';

const FRAMES = 60;
/** Shares of the solution's height. */
const DOUBTFUL = 0.01;
const HOPELESS = 0.1;

function probePlaces({ probes }: Scene, dimension: number): number[][] {
  return probesInSpace(probes).map((probe, i) => {
    const place = probe.slice(0, dimension);
    if (place.every((value) => value >= 0 && value <= 1)) return place;
    throw new UserError(`The probe at ${formatPoint(...place)} lies outside the unit box.`, {
      path: `probes.${i}`,
      cures: [{ label: 'Remove the probe', set: { [`probes.${i}`]: undefined } }],
    });
  });
}

/** `unsettled` is a share of the height of u. A decay may have no error to show, so a wild fit of one is refused. */
function cautions(unsettled: number, { problem, startMiss }: Solution): string[] {
  const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;
  const advice = 'use more terms, another exponent step or an earlier end';
  if (problem.start && !(unsettled < HOPELESS))
    throw new UserError(`The powers of t cannot follow this solution; ${advice}.`, { path: 'params.terms' });
  const warnings: string[] = [];
  if (unsettled > DOUBTFUL)
    warnings.push(`A finer fit in time differs by ${percent(unsettled)} of the height of u; ${advice}.`);
  if (startMiss > DOUBTFUL)
    warnings.push(
      `The harmonics miss the start by up to ${percent(startMiss)}: they are too few, or it does not suit the walls.`,
    );
  return warnings;
}

/** The paper's measure in one dimension: the largest error at the end, on 4N even points. */
function tableError(solution: Solution): Record<string, number> {
  const { problem, harmonics } = solution;
  if (problem.box.length > 1 || problem.start) return {};
  const { u, exact } = solution.on([evenPlaces(4 * harmonics)]);
  return exact ? { tableError: maxAbs(difference(u(problem.end), exact(problem.end))) } : {};
}

export function* fractionalFrames(scene: Scene, params: Params, context: RunContext): Generator<Frame> {
  const { stages, purpose, resume } = context;
  const solution = solve(params, scene.constants, stages);
  const { problem, harmonics } = solution;
  const { box, end, start } = problem;
  const at = (place: number[]): Samplers => solution.on(place.map((value) => Float64Array.of(value)));
  const places = probePlaces(scene, box.length);
  const probes = places.map(at);
  const { lattice, geometry } = drawnLattice(solution, params);
  const drawn = solution.on(lattice);
  const times = evenPlaces(FRAMES + 1).map((share) => share * end);
  const range = extent([...times].flatMap((t, i) => (i % 5 ? [] : extent(drawn.u(t)))));
  // A decay is judged by its data, which a wild fit cannot inflate.
  const height = start ? Math.max(maxAbs(drawn.u(0)), maxAbs(drawn.lift(0))) : maxAbs(range);
  const timeGap = maxAbs(times.map((t) => maxAbs(difference(drawn.u(t), drawn.finer(t)))));
  const warnings = cautions(timeGap / (height || 1), solution);
  // Off the centre in the paper's cube, whose middle planes never move.
  const watched = places[0] ?? box.map(() => (params.experiment === 'example-6' ? 0.25 : 0.5));
  const charts = purpose === 'measure' ? [] : historyCharts(at(watched), watched, end);
  const metrics = { ...tableError(solution), harmonics, modes: harmonics ** box.length, timeGap };

  const frame = (t: number): Frame => {
    const [u, ordinary, exact] = [drawn.u(t), drawn.ordinary?.(t), drawn.exact?.(t)];
    const miss = exact && difference(u, exact);
    const fields: Field[] = [{ name: 'u', label: 'u', values: u, range }];
    if (ordinary)
      fields.push({ name: 'ordinary', label: 'Ordinary diffusion', values: ordinary, range, rivalOf: 'u' });
    else fields.push({ name: 'lift', label: 'Boundary lift', values: drawn.lift(t) });
    if (exact) fields.push({ name: 'exact', label: 'Exact', values: exact, range, rivalOf: 'u' });
    if (miss) fields.push({ name: 'error', label: 'Error', values: miss, scale: 'log' });
    return {
      ...geometry,
      fields,
      error: miss && { max: maxAbs(miss), rms: rms(miss) },
      charts: charts.map((chart) => ({ ...chart, markX: t })),
      probes: probes.map((probe, i): ProbeReading => ({
        x: places[i][0],
        ...Object.fromEntries(places[i].map((value, axis) => [AXES[axis], value])),
        u: probe.u(t)[0],
        ...(probe.ordinary && { ordinary: probe.ordinary(t)[0] }),
        ...(probe.exact && { exact: probe.exact(t)[0] }),
      })),
      metrics: { ...metrics, time: t },
      warnings,
      time: t,
      progress: t / end,
    };
  };
  // Any time can be had directly, so a run that is not watched goes straight to the end.
  const from = purpose === 'view' ? Math.min(resume?.time ?? 0, end) : end;
  for (const t of times) if (t >= from) yield stages.time('sums', () => frame(t));
}
