import type { Shape } from '../../../geometry/shapes';
import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import { maxAbs } from '../../../math/vector';
import { loadEvolvingMethod } from '../../../methods/evolving/catalogue';
import type { MarchTask } from '../../../methods/evolving/method';
import { readTiming } from '../../../methods/evolving/timing';
import { blowUpWatch, noiseWatch } from '../../../methods/evolving/watch';
import { ignoredSettings } from '../../../methods/settings';
import type { LiveFrame } from '../../frame';
import type { RunContext } from '../../lab';
import { probeReadings } from '../../probes';
import type { Scene } from '../../scene';
import { sceneMesh } from '../../sceneDomain';
import { refuseMethod } from '../setUp';
import { fieldReader } from './fields';
import { planeFrame } from './plane';
import { initialValues, placeSites, regionProbes, sceneEvolution } from './setUp';

/** Steps times nodes: about an hour's work. */
const MAX_WORK = 2e10;

function checkWork({ sites, timing }: MarchTask): void {
  if (sites.count * timing.steps <= MAX_WORK) return;
  throw new UserError(
    `${formatCount(timing.steps)} steps on ${formatCount(sites.count)} nodes is past the limit of ${formatNumber(MAX_WORK)} steps times nodes; use a longer step or fewer nodes.`,
    { path: 'time.step' },
  );
}

function unexplainedBlowUp(t: number, step: number): UserError {
  const shorter = Number((step / 4).toPrecision(1));
  return new UserError(
    `The solution blew up at t = ${formatNumber(t)}: the equation itself may do so, or a front has grown too steep for the nodes and the step; try a step of ${formatNumber(shorter)}, more nodes or some viscosity.`,
    {
      path: 'time.step',
      cures: [{ label: `Use a step of ${formatNumber(shorter)}`, set: { 'time.step': shorter } }],
    },
  );
}

/** Equations in time, and steady ones on an interval, which are their own first frame. */
export async function* evolve(scene: Scene, shapes: Shape[], context: RunContext): AsyncGenerator<LiveFrame> {
  const { stages, purpose, resume } = context;
  const { id, ...given } = scene.method;
  const method = await loadEvolvingMethod(id);
  const startMarch = method.configure(given);
  const timing = readTiming(scene.time);
  const problem = sceneEvolution(scene, shapes, stages);
  const { region, fields } = problem;
  const objection = method.objection?.(problem);
  if (objection) refuseMethod(method, objection);
  const sites = placeSites(scene, shapes, region, method, stages);
  const probes = regionProbes(region, scene.probes);

  const initial = stages.time('data', () => initialValues(scene, problem, sites));
  const carried = (name: string): Float64Array | undefined =>
    resume?.fields.find((field) => field.name === name && field.values.length === sites.count)?.values;
  const resumed = Object.keys(initial).every(carried) ? resume : undefined;
  const values = Object.fromEntries(
    Object.entries(initial).map(([name, own]) => [name, (resumed && carried(name)) ?? own]),
  );
  const { step, steps, end } = timing;
  const first = Math.min(steps, Math.round((resumed?.time ?? 0) / step));
  const task = {
    problem,
    sites,
    stages,
    timing,
    start: { time: first * step, values },
    wantsCharts: purpose !== 'measure',
  };
  checkWork(task);

  const mesh =
    region.dimension === 2 && sites.plane && purpose !== 'measure'
      ? sceneMesh(region.domain, sites.plane, stages)
      : undefined;
  const march = startMarch(task);
  const sample = scene.probes.length ? stages.time('probes', () => march.sampler(probes)) : () => ({});
  const readFields = fieldReader(scene, problem, sites, resumed?.fields);
  const isSteady = !problem.unknowns[0].order;
  const noiseIn = noiseWatch(region, sites, march.values());
  const frameAt = (taken: number): LiveFrame => {
    const t = taken === steps ? end : taken * step;
    const { metrics, warnings = [], marks, charts } = march.report();
    const { eigenvalues, inspect, linearisation } = march;
    const frame: LiveFrame = {
      points: sites.points,
      ...(region.dimension === 1 && { dimension: 1 }),
      boundaryCount: sites.plane?.boundary.length ?? 0,
      triangles: mesh?.triangles,
      outline: mesh?.outline,
      ...readFields(march.values(), t),
      marks,
      charts,
      probes: probeReadings(scene.probes, sample(), region.dimension),
      metrics: {
        ...metrics,
        spacing: sites.meanSpacing,
        ...mesh?.quality,
        magnitude: maxAbs(march.values()[fields[0]]),
        ...(!isSteady && { time: t, step, steps: taken }),
      },
      warnings: [
        ...warnings,
        ...(sites.plane?.warnings ?? []),
        ...(taken > first ? noiseIn(march.values()) : []),
        ...ignoredSettings(id, method.settings, given),
      ],
      ...(!isSteady && { time: t, progress: taken / steps, isResumed: !!resumed }),
      inspect: inspect && ((node) => inspect(node, t)),
      eigenvalues: isSteady ? undefined : eigenvalues && (() => eigenvalues(t)),
      linearisation: linearisation && (() => linearisation(t)),
    };
    return purpose === 'view' && march.plane ? planeFrame(frame, march.plane(), task) : frame;
  };

  if (isSteady || purpose !== 'measure' || first === steps) yield frameAt(first);
  if (isSteady) return;
  const hasBlownUp = blowUpWatch(region, sites, march.values());
  const stride = purpose === 'measure' ? steps : Math.ceil(steps / timing.frames);
  for (let taken = first; taken < steps;) {
    const goal = Math.min(steps, stride * (Math.floor(taken / stride) + 1));
    stages.time('steps', () => {
      while (taken < goal) {
        march.advance(step * taken++);
        if (hasBlownUp(march.values()))
          throw march.explainBlowUp?.(step * taken) ?? unexplainedBlowUp(step * taken, step);
      }
    });
    yield frameAt(taken);
  }
}
