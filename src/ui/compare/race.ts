import { create } from 'zustand';
import { withNodeCount } from '../../labs/equation/refinement';
import { nodeCount } from '../../labs/frame';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { probeDifference, type Summary } from '../../scene/summary';
import { measure, measureAfresh, samplePoints } from '../state/measuring';
import { useScene } from '../state/sceneStore';
import { finerScene, referenceNote } from '../studies/reference';
import { solveTime } from '../studies/solveTime';
import { entrantScene, legendNames, methodOf, type Catalogue } from './entrants';
import { currentPanes, type Pane } from './panes';
import { raceLevels, retirement, type Race } from './raceCharts';

/** `doing` names the run under way. */
export const useRace = create<{ race?: Race; doing?: string }>(() => ({}));

let controller = new AbortController();

export function stopRace(): void {
  controller.abort();
  useRace.setState({ doing: undefined });
}

/** A pane that shows that errors can be measured on this scene. */
export function pacemaker(panes: Pane[]): Pane | undefined {
  return panes.find(({ status, frame, reference }) => status === 'ready' && (frame?.error ?? reference));
}

async function race(methods: Catalogue, signal: AbortSignal): Promise<void> {
  const { scene } = useScene.getState();
  const { frame, reference: isRelative } = pacemaker(currentPanes()) ?? {};
  if (!frame || !scene.compare) return;
  const [present, levels] = [nodeCount(frame), raceLevels(!isRelative, frame.dimension)];
  const probes = isRelative ? samplePoints(frame) : [];
  const scenes = scene.compare.map((entrant): Scene => ({ ...entrantScene(scene, entrant), probes }));
  const state: Race = { lanes: legendNames(methods, scene.compare).map((name) => ({ name, laps: [] })) };

  let against: Summary | undefined;
  const finer = isRelative && finerScene(scenes[0], present, levels[levels.length - 1]);
  if (finer) {
    useRace.setState({ race: undefined, doing: 'Solving the finer run' });
    const answer = await measure(finer, signal);
    if (answer === 'cancelled' || signal.aborted) return;
    if (answer.fault) throw new UserError(`No finer run to measure against: ${answer.fault.message}`);
    against = answer.value;
    state.reference = referenceNote(against.nodes);
  }

  // One run at a time, so that none slows another.
  for (const nodes of levels) {
    for (const [i, lane] of state.lanes.entries()) {
      lane.retired ??= retirement(lane, methodOf(methods, scenes[i].method)?.maxNodes ?? Infinity, nodes);
      if (lane.retired) continue;
      useRace.setState({
        race: structuredClone(state),
        doing: `${lane.name} on ${formatCount(nodes)} nodes`,
      });
      const answer = await measureAfresh(withNodeCount(scenes[i], present, nodes), signal);
      if (answer === 'cancelled' || signal.aborted) return;
      const run = answer.value;
      const error = run && (against ? probeDifference(run, against) : run.error?.max);
      if (run && error !== undefined)
        lane.laps.push({ nodes: run.nodes, milliseconds: solveTime(run), error });
      else
        lane.fault ??= `first on ${formatCount(nodes)} nodes: ${answer.fault?.message ?? 'It gives no error.'}`;
    }
  }
  useRace.setState({ race: state });
}

/** Solves the scene with every entrant on finer and finer nodes. */
export async function runRace(methods: Catalogue): Promise<void> {
  controller.abort();
  const { signal } = (controller = new AbortController());
  try {
    await race(methods, signal);
  } finally {
    if (!signal.aborted) useRace.setState({ doing: undefined });
  }
}

/** A race sets its own node counts, so it outlasts a change of the scene's. */
const racedPart = (scene: Scene): string =>
  JSON.stringify([
    { ...entrantScene(scene, { id: '' }), nodes: { ...scene.nodes, count: 0 } },
    scene.compare,
  ]);

useScene.subscribe(({ scene }, before) => {
  if (scene === before.scene || racedPart(scene) === racedPart(before.scene)) return;
  stopRace();
  useRace.setState({ race: undefined });
});
