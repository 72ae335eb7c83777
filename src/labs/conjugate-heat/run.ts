import type { Shape } from '../../geometry/shapes';
import { listOf } from '../../formula/formulas';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { extent, maxAbs, rms } from '../../math/vector';
import { topSpeed } from '../../methods/flow/boundary';
import { gradients } from '../../methods/flow/operators';
import { heldReport } from '../../methods/flow/tightSpots';
import { readSettings } from '../../methods/settings';
import { StepFailure } from '../../solvers/time/odeSystem';
import { checkFrames, frameEnds, frameTime, settledShare } from '../flow/frameTimes';
import { cellReynolds } from '../flow/resolution';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { balanceChart, heatBalancer, type Balance } from './balance';
import { gather } from './bodies';
import { readPlanar } from './conditions';
import { assemblyMesh, flowPicture, heatFields, probeReader } from './picture';
import { SETTINGS, type Params } from './settings';
import { setUpModel } from './setUp';
import { heatWarnings, overshoot } from './warnings';

const MOST_CHART_POINTS = 400;
/** Without a supply of heat, a temperature this many times any that was given has blown up. */
const WILD = 5;

function exactTemperature({ exact, constants }: Scene, points: Float64Array): Float64Array | undefined {
  const texts = listOf(exact);
  if (!texts.length) return undefined;
  if (texts.length > 1)
    throw new UserError('Here "exact" is one formula, for the steady temperature.', { path: 'exact' });
  const at = readPlanar(texts[0], constants, { path: 'exact', name: 'the exact temperature' });
  return Float64Array.from({ length: points.length / 2 }, (_, i) => at([points[2 * i], points[2 * i + 1]]));
}

function blowUp(t: number, { scheme, shape }: Params): UserError {
  const usual = SETTINGS.shape.initial;
  const isFlat = scheme === 'scattered' && shape > usual;
  const cause = isFlat
    ? 'the multiquadrics are too flat; lower the shape c / h'
    : 'the nodes are too few for this flow or for a narrow part; use more nodes, or lower Reynolds and Rayleigh numbers';
  return new UserError(
    `The run blew up after t = ${formatNumber(t)}, most likely because ${cause}.`,
    isFlat
      ? { path: 'params.shape', cures: [{ label: `Use c / h = ${usual}`, set: { 'params.shape': usual } }] }
      : { path: 'nodes.count' },
  );
}

const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value - b[i]);

export async function* heatFrames(scene: Scene, shapes: Shape[], context: RunContext): AsyncGenerator<Frame> {
  const { stages, purpose, resume } = context;
  const params = readSettings(SETTINGS, scene.params, 'params');
  const { reynolds, prandtl, end, interval, tolerance } = params;
  checkFrames(end / interval, 'params.interval');
  let t = resume?.time ?? 0;
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw error instanceof StepFailure ? blowUp(t, params) : error;
    }
  };
  const model = guarded(() => setUpModel(scene, shapes, params, context));
  const { assembly, materials, contacts, task, flow, heat, steps } = model;
  const stride = frameTime(params, task.problem.isUnsteady, model.longestStep);
  const { points, boundaryCount } = assembly;
  const { temperature } = heat;
  const [fluid] = materials;
  const mesh = purpose === 'measure' ? undefined : assemblyMesh(assembly);
  const readProbes = probeReader(model, scene.probes);
  const exact = exactTemperature(scene, points);
  const balanceOf = heatBalancer(materials, contacts, task.problem.marks, reynolds * prandtl);
  const faces = contacts.flatMap((contact) => contact.faces);
  const isSupplied = params.source !== 0 || faces.some(({ isFixed, value }) => !isFixed && value);
  const bound = isSupplied
    ? 1e100
    : WILD * Math.max(maxAbs(temperature), maxAbs(faces.map(({ value }) => value)));
  const startRange = extent(temperature);
  const tight = heldReport(task.nodes, model.held);
  const slopesNow = (): Float64Array[][] =>
    materials.map((material) => {
      const own = gather(material, temperature);
      return gradients(material.operators, own, own);
    });
  let history: (Balance & { time: number })[] = [];
  let [progress, firstChange] = [0, 0];

  function frameNow(change?: number): Frame {
    const slopes = slopesNow();
    const fields = heatFields(model, slopes);
    const balance = change === undefined ? undefined : balanceOf(heat, slopes, flow);
    const isSteady = change !== undefined && change <= tolerance && !task.problem.isUnsteady;
    const errors = exact && difference(temperature, exact);
    const cell =
      cellReynolds(
        gradients(fluid.operators, flow.u, flow.v),
        fluid.operators.spacings,
        task.boundary.count,
        1 / reynolds,
      ) * Math.max(1, prandtl);
    // Held edges make a steady run forget the frame that it was resumed from, wiggles and all.
    const isForgotten = isSteady && faces.some(({ isFixed }) => isFixed);
    const stray = overshoot(temperature, isForgotten ? [0] : startRange, faces, params.source);
    return {
      points,
      boundaryCount,
      ...mesh,
      fields: errors
        ? [...fields, { name: 'error', label: 'Error', values: errors.map(Math.abs), scale: 'log' }]
        : fields,
      ...(mesh && flowPicture(points, mesh.fluidTriangles, fields)),
      marks: tight.marks,
      charts: mesh && [balanceChart(history)],
      probes: readProbes(fields),
      error: errors && { max: maxAbs(errors), rms: rms(errors) },
      metrics: {
        ...balance,
        overshoot: stray.share,
        ...steps.metrics(),
        ...(change !== undefined && { change }),
        time: t,
        steady: Number(isSteady),
        spacing: task.nodes.meanSpacing,
      },
      warnings: [
        ...(task.nodes.warnings ?? []),
        ...(tight.warnings ?? []),
        ...heatWarnings(points, cell, stray, isSteady ? balance : undefined),
      ],
      time: t,
      progress,
      caption: isSteady ? `steady at t = ${formatNumber(t)}` : undefined,
      isResumed: !!resume,
    };
  }

  if (purpose === 'view' || t >= end) yield frameNow();
  for (const next of frameEnds(t, end, stride)) {
    const [u, v, before] = [flow.u, flow.v, temperature].map((values) => values.slice());
    stages.time('steps', () => guarded(() => steps.advance(t, next - t)));
    const warmest = maxAbs(temperature);
    if (!(warmest <= bound)) throw blowUp(t, params);
    // A fluid that comes to rest is measured against the speed at which momentum diffuses across it.
    const speed = Math.max(topSpeed(flow), 1 / (reynolds * fluid.domain.size));
    const moved = Math.hypot(rms(difference(flow.u, u)), rms(difference(flow.v, v))) / speed;
    const change = Math.max(moved, warmest && rms(difference(temperature, before)) / warmest) / (next - t);
    firstChange ||= change;
    t = next;
    if (mesh) history.push({ ...balanceOf(heat, slopesNow(), flow), time: t });
    if (history.length > MOST_CHART_POINTS) history = history.filter((_, i) => i % 2 === 0);
    const { isUnsteady } = task.problem;
    const settled = isUnsteady ? 0 : settledShare(firstChange, change, tolerance);
    const isDone = t === end || (change <= tolerance && !isUnsteady);
    progress = isDone ? 1 : Math.min(0.999, Math.max(progress, t / end, settled));
    if (purpose === 'view' || isDone) yield frameNow(change);
    if (isDone) return;
  }
}
