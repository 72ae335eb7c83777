import { UserError } from '../math/errors';
import { maxAbs } from '../math/vector';
import { unknownSettings } from '../methods/settings';
import { Stages } from '../solvers/stages';
import { loadLab } from './catalogue';
import type { Check } from './checks';
import type { Frame, LiveFrame } from './frame';
import type { RunContext } from './lab';
import { withDefaults, type Scene } from './scene';

function checkFinite({ fields, metrics, probes }: Frame): void {
  const readings = [...Object.entries(metrics), ...probes.flatMap(Object.entries<number>)];
  const broken =
    fields.find(({ values }) => !Number.isFinite(maxAbs(values)))?.name ??
    readings.find(([, value]) => !Number.isFinite(value))?.[0];
  if (broken) throw new UserError(`The solve broke down: "${broken}" is no longer finite.`);
}

function checkProbes({ probes }: Scene, { z }: Frame): void {
  const lifted = z ? -1 : probes.findIndex((probe) => probe.length > 2);
  const path = `probes.${lifted}`;
  if (lifted >= 0) throw new UserError(`${path} has three coordinates, but this scene has no z.`, { path });
}

/** The frames of a scene. The worker, the command line and the tests all come through here. */
export async function* runScene(scene: Scene, context: RunContext): AsyncGenerator<LiveFrame, void> {
  const lab = await loadLab(scene.lab);
  const [unknown] = unknownSettings(lab.settings, scene.params);
  if (unknown !== undefined) {
    const known = Object.keys(lab.settings).join(', ') || 'none';
    throw new UserError(`params.${unknown} is not a setting of the ${scene.lab} lab, which has ${known}.`, {
      path: `params.${unknown}`,
    });
  }
  context.stages.begin();
  // Time spent waiting for the consumer does not count.
  let total = 0;
  let resumed = performance.now();
  for await (const frame of lab.run(scene, context)) {
    checkProbes(scene, frame);
    checkFinite(frame);
    total += performance.now() - resumed;
    yield { ...frame, timings: { ...context.stages.timings, total } };
    resumed = performance.now();
  }
}

export async function lastFrame(
  scene: Scene,
  { stages = new Stages(), purpose = 'result' }: Partial<RunContext> = {},
  onFrame?: (frame: Frame) => void,
): Promise<LiveFrame> {
  let last: LiveFrame | undefined;
  for await (last of runScene(scene, { stages, purpose })) onFrame?.(last);
  if (!last) throw new Error(`The ${scene.lab} lab gave no frame.`);
  return last;
}

export function measureCheck(lab: string, check: Check): Promise<number[]> {
  const stages = new Stages();
  return check.measure((draft) => lastFrame(withDefaults({ lab, ...draft }), { stages, purpose: 'measure' }));
}
