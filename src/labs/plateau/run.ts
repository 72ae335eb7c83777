import type { Domain } from '../../geometry/domain';
import { nearestPoint } from '../../geometry/nearestPoint';
import { NeighbourSearch } from '../../geometry/neighbours';
import type { Point, Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { clamp, maxAbs, mean, rms, tabulate } from '../../math/vector';
import { samplingMatrix } from '../flow/sampling';
import type { Field, Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import { sceneDomain, sceneMesh } from '../sceneDomain';
import { residualChart, spacingChart, type Level } from './charts';
import { iteration, ROUND_OFF, STRIDE, sweepsToReach, type Iteration } from './iteration';
import type { Params } from './settings';
import { neumannSystem } from './system';

const PINS: Record<Params['pin'], Point[]> = { none: [], wall: [[0.5, 0]], centre: [[0.5, 0.5]] };
/** The pinned sweeps go on until their residual is this share of the plateau. */
const BELOW_PLATEAU = 0.1;
/** Each frame has taken this many times the sweeps of the last. */
const FRAME_GROWTH = 1.06;
/** Fewer nodes than this leave too few inside for the stencils of degree 6. */
const COARSEST = 150;

const sweepsOf = ({ residuals }: Iteration): number => STRIDE * (residuals.length - 1);
const residualNow = ({ residuals }: Iteration): number => residuals[residuals.length - 1];

function refuseDivergence({ relaxation }: Params): never {
  const lower = relaxation > 1 ? 1 : relaxation / 2;
  throw new UserError(
    `The sweeps diverge on these stencils with ω = ${formatNumber(relaxation)}; lower the relaxation or the degree.`,
    {
      path: 'params.relaxation',
      cures:
        lower < 0.1 ? [] : [{ label: `Use ω = ${formatNumber(lower)}`, set: { 'params.relaxation': lower } }],
    },
  );
}

function levelOf(spacing: number, floating: Iteration): Level {
  return { spacing, plateau: residualNow(floating), meanError: mean(floating.state().counted) };
}

/** With a quarter and a half of the nodes. */
function coarserLevels(domain: Domain, params: Params): Level[] {
  const counts = [4, 2].map((divisor) => Math.round(params.nodes / divisor));
  return counts
    .filter((nodes) => nodes >= COARSEST)
    .flatMap((nodes) => {
      const system = neumannSystem(domain, { ...params, nodes });
      const floating = iteration(system, params);
      while (!floating.isFlat() && !floating.hasDiverged() && sweepsOf(floating) < params.sweeps)
        floating.advance();
      return floating.isFlat() ? levelOf(system.spacing, floating) : [];
    });
}

export function* plateauFrames(
  params: Params,
  shapes: Shape[],
  probes: Point[],
  { stages, purpose }: RunContext,
): Generator<Frame> {
  const domain = sceneDomain(shapes, {}, stages);
  const system = stages.keep('weights', [domain, params.discretisation, params.nodes, params.degree], () =>
    neumannSystem(domain, params),
  );
  const { nodes, unknowns, places, spacing } = system;
  const mesh = purpose === 'measure' ? undefined : sceneMesh(domain, nodes, stages);
  const atProbes = samplingMatrix({ search: new NeighbourSearch(nodes, domain) }, probeCloud(domain, probes));
  const pins = PINS[params.pin].map((point) => nearestPoint(places, point));
  const floating = iteration(system, params);
  const pinned = pins.length ? iteration(system, params, pins) : undefined;
  const atNodes = (values: Float64Array): Float64Array =>
    tabulate(nodes.count, (node) => values[unknowns[node]]);
  let flatAfter: number | undefined;
  let levels: Level[] = [];

  const isSettled = (): boolean =>
    flatAfter !== undefined &&
    (!pinned || residualNow(pinned) <= Math.max(BELOW_PLATEAU * residualNow(floating), ROUND_OFF));
  const isOver = (): boolean => isSettled() || sweepsOf(floating) >= params.sweeps;

  function plateauMetrics(): Record<string, number> {
    if (flatAfter === undefined) return {};
    const plateau = residualNow(floating);
    const [free, held] = [floating, pinned].map((run) => run && sweepsToReach(run, plateau));
    return { plateau, flatAfter, ...(free && held && { pinningCost: held / free }) };
  }

  function frameNow(): Frame {
    const sweeps = sweepsOf(floating);
    const { p, error, residual, counted } = floating.state();
    const held = pinned?.state();
    const fields: Field[] = [
      { name: 'error', label: 'Error, floating', values: atNodes(error) },
      ...(held ? [{ name: 'pinnedError', label: 'Error, pinned', values: atNodes(held.error) }] : []),
      { name: 'residual', label: 'Residual, floating', values: atNodes(residual) },
      { name: 'p', label: 'Pressure', values: atNodes(p) },
    ];
    const hasSlopes = levels.length > 1 && residualNow(floating) > 100 * ROUND_OFF;
    return {
      points: nodes.points,
      boundaryCount: nodes.boundary.length,
      triangles: mesh?.triangles,
      outline: mesh?.outline,
      fields,
      marks: pins.map((pin) => ({ label: 'Pin', points: places.slice(2 * pin, 2 * pin + 2), scale: 2 })),
      charts: [residualChart(floating, pinned), ...(hasSlopes ? [spacingChart(levels)] : [])],
      probes: probeReadings(probes, { p: sparseApply(atProbes, atNodes(p)) }),
      error: { max: maxAbs(counted), rms: rms(counted) },
      metrics: {
        sweeps,
        spacing,
        residual: residualNow(floating),
        meanError: mean(counted),
        ...plateauMetrics(),
        ...(held && { pinnedError: mean(held.counted) }),
      },
      warnings:
        isOver() && !isSettled()
          ? [
              `The ${flatAfter === undefined ? 'floating' : 'pinned'} pressure has not settled in ${formatCount(sweeps)} sweeps; allow more sweeps, or use fewer nodes.`,
            ]
          : [],
      time: sweeps,
      progress: isOver() ? 1 : clamp(Math.log(sweeps / STRIDE) / Math.log(params.sweeps / STRIDE), 0, 0.999),
      caption: `sweep ${formatCount(sweeps)}`,
    };
  }

  function advance(): void {
    for (const run of pinned ? [floating, pinned] : [floating]) {
      run.advance();
      if (run.hasDiverged()) refuseDivergence(params);
    }
    if (flatAfter !== undefined || !floating.isFlat()) return;
    flatAfter = sweepsOf(floating);
    if (mesh) levels = [...coarserLevels(domain, params), levelOf(spacing, floating)];
  }

  while (!isOver()) {
    if (purpose === 'view') yield frameNow();
    const target = FRAME_GROWTH * sweepsOf(floating);
    stages.time('sweeps', () => {
      while (!isOver() && sweepsOf(floating) <= target) advance();
    });
  }
  yield frameNow();
}
