import type { Shape } from '../../geometry/shapes';
import type { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { rms } from '../../math/vector';
import { topSpeed } from '../../methods/flow/boundary';
import { FLOW_METHODS } from '../../methods/flow/catalogue';
import { flowOperators, gradients } from '../../methods/flow/operators';
import { ignoredSettings, readSettings } from '../../methods/settings';
import { StepFailure } from '../../solvers/time/odeSystem';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import type { Scene } from '../scene';
import { sceneMesh } from '../sceneDomain';
import { centrelines } from './centrelines';
import { flowCurves } from './curves';
import { flowErrors, flowFields } from './fields';
import { checkFrames, frameEnds, frameTime, settledShare } from './frameTimes';
import { FlowHistory } from './history';
import { cellReynolds, flowBlowUp, resolutionWarnings } from './resolution';
import { samplingMatrix } from './sampling';
import { SETTINGS } from './settings';
import { setUpFlow } from './setUp';

const MAX_ITERATIONS = 60;
/** Of the stencils that give vorticity and divergence, whatever the method. */
const MEASURING_DEGREE = 3;
/** A flow that only its edges drive has blown up once it is this many times as fast as they are. */
const WILD = 50;

export async function* flowFrames(scene: Scene, shapes: Shape[], context: RunContext): AsyncGenerator<Frame> {
  const { stages, purpose, resume } = context;
  const { reynolds, end, interval, tolerance } = readSettings(SETTINGS, scene.params, 'params');
  checkFrames(end / interval, 'params.interval');
  const { id, ...given } = scene.method;
  const method = await FLOW_METHODS.load(id);
  const startMarch = method.configure(given);
  const task = setUpFlow(scene, shapes, method, context);
  const { problem, nodes, boundary } = task;
  const { domain, viscosity } = problem;
  const probes = probeCloud(domain, scene.probes);
  const mesh = purpose === 'measure' ? undefined : sceneMesh(domain, nodes, stages);
  const operators = flowOperators(domain, nodes, boundary, MEASURING_DEGREE, stages);
  const atProbes = samplingMatrix(operators, probes);
  const profiles = centrelines(task, operators, reynolds);
  const history = new FlowHistory(task, !!method.isSteady, !!resume);

  let [t, cell, driving] = [method.isSteady ? 0 : task.start.time, 0, topSpeed(task.start)];
  const blowUp = (): UserError =>
    flowBlowUp(
      method.isSteady ? `in iteration ${t + 1}` : `after t = ${formatNumber(t)}`,
      cell,
      reynolds,
      nodes.count,
    );
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw error instanceof StepFailure ? blowUp() : error;
    }
  };
  const march = guarded(() => startMarch(task));
  const [last, stride] = method.isSteady
    ? [MAX_ITERATIONS, 1]
    : [end, frameTime({ interval, end }, problem.isUnsteady, march.longestStep)];
  /** How fast the flow changes, as a share of its top speed. */
  let change: number | undefined;
  let firstChange = 0;
  let progress = t >= last ? 1 : 0;
  const slopes = gradients(operators, march.state().u, march.state().v);
  const carriedPressure = resume?.fields.find(
    ({ name, values }) => name === 'p' && values.length === nodes.count,
  );

  function frameNow(isSteady: boolean): Frame {
    // Until its first step, a resumed run has no pressure of its own.
    const state = {
      ...march.state(),
      ...(change === undefined && carriedPressure && { p: carriedPressure.values }),
    };
    const { metrics, warnings = [], marks, charts = [] } = march.report();
    const known = resume && problem.isUnsteady ? undefined : flowErrors(task, state, t);
    const isUnsettled = method.isSteady && progress === 1 && !isSteady;
    return {
      points: nodes.points,
      boundaryCount: boundary.count,
      triangles: mesh?.triangles,
      outline: mesh?.outline,
      fields: [...flowFields(state, slopes), ...(known ? [known.field] : [])],
      velocity: ['u', 'v'],
      curves: mesh && flowCurves(nodes, boundary, mesh.triangles, state, domain.size),
      marks,
      charts: mesh && [profiles.chart(state), ...history.charts(), ...charts],
      probes: probeReadings(scene.probes, {
        u: sparseApply(atProbes, state.u),
        v: sparseApply(atProbes, state.v),
        p: sparseApply(atProbes, state.p),
      }),
      error: known?.error,
      metrics: {
        ...metrics,
        ...known?.metrics,
        ...profiles.metrics(state),
        ...history.metrics(),
        ...(change !== undefined && { change }),
        [method.isSteady ? 'iterations' : 'time']: t,
        steady: Number(isSteady),
        cellReynolds: cell,
        spacing: nodes.meanSpacing,
      },
      warnings: [
        ...(isUnsettled
          ? [
              `The iteration has not settled in ${MAX_ITERATIONS} steps, so this is no steady flow; lower the Reynolds number.`,
            ]
          : []),
        ...resolutionWarnings(cell, reynolds, nodes.count),
        ...warnings,
        ...history.warnings(),
        ...(nodes.warnings ?? []),
        ...ignoredSettings(id, method.settings, given),
      ],
      time: t,
      progress,
      caption: method.isSteady ? `iteration ${t}` : isSteady ? `steady at t = ${formatNumber(t)}` : undefined,
      isResumed: !!resume,
    };
  }

  if (purpose === 'view' || t >= last) yield frameNow(false);
  for (const next of frameEnds(t, last, stride)) {
    const before = [march.state().u.slice(), march.state().v.slice()];
    stages.time('steps', () => guarded(() => march.advance(t, next - t)));
    const { u, v } = march.state();
    const top = topSpeed({ u, v });
    driving = Math.max(driving, topSpeed(boundary.velocity(next)));
    if (!(top <= (problem.force ? 1e100 : WILD * driving))) throw blowUp();
    const moved = Math.hypot(
      ...[u, v].map((part, axis) => rms(part.map((value, i) => value - before[axis][i]))),
    );
    change = top && moved / top / (next - t);
    firstChange ||= change;
    gradients(operators, u, v, slopes);
    [t, cell] = [next, cellReynolds(slopes, operators.spacings, boundary.count, viscosity)];
    history.record(t, change, march.state(), slopes);
    const isSteady = change <= tolerance && !problem.isUnsteady;
    // A flow that is settling shows how near it is to steady, if that is nearer than the end.
    const settled = problem.isUnsteady ? 0 : settledShare(firstChange, change, tolerance);
    progress = isSteady || t === last ? 1 : Math.min(0.999, Math.max(progress, t / last, settled));
    if (purpose === 'view' || progress === 1) yield frameNow(isSteady);
    if (progress === 1) return;
  }
}
