import { domainOutline, type Domain } from '../../geometry/domain';
import { Fronts } from '../../geometry/fronts/fronts';
import { interleave, joined, loopPoints, type Loop } from '../../geometry/fronts/loop';
import type { Point } from '../../geometry/shapes';
import { triangulate } from '../../geometry/triangulate';
import type { CurveLayer, Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import { growthCharts } from './charts';
import { growthMetrics, type Metrics } from './measures';
import { growthModel, type Model } from './model';
import { PhaseField } from './phaseField';
import type { Params } from './settings';
import { Tracker, type Envelope } from './tracker';

const FRAMES = 240;
const FRAMES_PER_TRACE = 20;
/** The distance along an envelope between the normals that are drawn, in film thicknesses. */
const NORMAL_GAP = 0.4;

interface Trace {
  loop: Loop;
  time: number;
}

/** The wall's nodes, the markers (clockwise, so that the liquid is on their left) and the interior nodes. */
function nodePicture(
  { domain, supersaturation }: Model,
  { liquid, envelopes }: Tracker,
  isDrawn: boolean,
): Pick<Frame, 'points' | 'boundaryCount' | 'fields' | 'triangles'> {
  const { wall, free } = liquid.nodes;
  const loops = envelopes.map(({ loop }) => loop);
  const markers = loops.flatMap((loop, k) =>
    loopPoints(loop)
      .reverse()
      .map((point) => ({ point, loop: domain.loops.length + k })),
  );
  const boundary = [...wall, ...markers];
  const points = interleave([...boundary, ...free.slice(wall.length)].map(({ point }) => point));
  const values = joined([
    liquid.values.subarray(0, wall.length),
    new Float64Array(markers.length),
    liquid.values.subarray(wall.length),
  ]);
  const fronts = new Fronts(loops);
  const contains = (x: number, y: number): boolean => domain.contains(x, y) && !fronts.enclose(x, y);
  return {
    points,
    boundaryCount: boundary.length,
    fields: [{ name: 'u', label: 'Concentration', values, range: [0, supersaturation] }],
    ...(isDrawn && {
      triangles: triangulate({ bounds: domain.bounds, size: domain.size, contains }, { points, boundary }),
    }),
  };
}

function normalLines({ frontSpacing, filmThickness }: Model, { loop, normals }: Envelope): Float64Array[] {
  const stride = 2 * Math.ceil((NORMAL_GAP * filmThickness) / frontSpacing);
  return Array.from({ length: Math.ceil(loop.length / stride) }, (_, k) => {
    const i = k * stride;
    const [x, y] = [loop[i], loop[i + 1]];
    return Float64Array.of(x, y, x + filmThickness * normals[i], y + filmThickness * normals[i + 1]);
  });
}

function curveLayers(
  model: Model,
  { envelopes, time }: Tracker,
  traces: Trace[],
  rival?: PhaseField,
): CurveLayer[] {
  const present = (lines: Loop[]): Pick<CurveLayer, 'lines' | 'times' | 'closed'> => ({
    lines,
    times: lines.map(() => time),
    closed: true,
  });
  const layers: CurveLayer[] = [
    {
      name: 'timeLapse',
      label: 'Time-lapse',
      style: 'trace',
      closed: true,
      lines: traces.map(({ loop }) => loop),
      times: traces.map((trace) => trace.time),
    },
    {
      name: 'film',
      label: 'Film',
      style: 'guide',
      hidden: true,
      ...present(envelopes.map(({ film }) => film)),
    },
    {
      name: 'normals',
      label: 'Normals',
      style: 'guide',
      hidden: true,
      lines: envelopes.flatMap((envelope) => normalLines(model, envelope)),
    },
    { name: 'envelope', label: 'Envelope', style: 'front', ...present(envelopes.map(({ loop }) => loop)) },
  ];
  if (rival)
    layers.push({ name: 'phaseField', label: 'Phase field', style: 'rival', ...present(rival.loops) });
  return layers;
}

/** Frames at equal steps of time. Every purpose takes the same steps, and so gives the same numbers. */
export function* grow(
  domain: Domain,
  params: Params,
  probes: readonly Point[],
  { stages, purpose }: RunContext,
): Generator<Frame> {
  const model = growthModel(domain, params);
  const probed = probeCloud(domain, probes);
  const outline = domainOutline(domain);
  const tracker = new Tracker(model, stages);
  const rival = model.phaseField ? stages.time('phase field', () => new PhaseField(model)) : undefined;
  const history: Metrics[] = [];
  const traces: Trace[] = [];
  // Without a grain nothing changes, and the last frame is enough.
  for (let index = model.grains.length ? 0 : FRAMES; index <= FRAMES; index++) {
    const progress = index / FRAMES;
    const time = progress * model.endTime;
    if (model.grains.length) {
      tracker.advanceTo(time);
      if (rival) stages.time('phase field', () => rival.advanceTo(time));
    }
    if (index % FRAMES_PER_TRACE === 0) traces.push(...tracker.envelopes.map(({ loop }) => ({ loop, time })));
    const isDrawn = purpose === 'view' || index === FRAMES;
    yield stages.time('picture', () => {
      const metrics = { ...growthMetrics(model, tracker, rival), time };
      history.push(metrics);
      return {
        ...nodePicture(model, tracker, isDrawn),
        outline,
        curves: curveLayers(model, tracker, traces, rival),
        ...(isDrawn && { charts: growthCharts(model, tracker.liquid, history) }),
        probes: probes.length ? probeReadings(probes, { u: tracker.liquid.sample(probed) }) : [],
        metrics,
        warnings: model.warnings,
        time,
        progress,
      };
    });
  }
}
