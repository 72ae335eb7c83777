import { nodeCount } from '../../labs/frame';
import { withChanges, type Changes } from '../../labs/paths';
import { pool } from '../state/measuring';
import { shown } from '../state/runStore';
import { changeScene, editScene, useScene } from '../state/sceneStore';
import { catalogueLoader } from '../studies/catalogue';
import { LETTERS, nextEntrant, type Entrant } from './entrants';

/** Edits the comparison. Its first entrant is the scene's own method, which the rest of the page describes. */
export function changeEntrants(changes: Changes, group?: string): void {
  editScene((scene) => {
    const next = withChanges(scene, changes);
    return { ...next, method: next.compare?.[0] ?? next.method };
  }, group);
}

/** Starts a comparison if there is none. */
export async function addEntrant(): Promise<void> {
  const { scene, opened } = useScene.getState();
  const [methods, answer] = await Promise.all([
    catalogueLoader(scene)(),
    pool.ask((solver) => solver.objections(scene), new AbortController().signal),
  ]);
  const now = useScene.getState();
  if (now.opened !== opened || now.scene.compare !== scene.compare) return;
  const present = now.scene.compare ?? [now.scene.method];
  if (present.length === LETTERS.length) return;
  const objections = (answer !== 'cancelled' && answer.value) || {};
  const frame = shown()?.frame;
  const nodes = frame ? nodeCount(frame) : scene.nodes.count;
  changeEntrants({ compare: [...present, nextEntrant(methods, present, objections, nodes)] });
}

/** The rivals of the comparison last closed, which come back if it is opened again on the same scene. */
let closed: { opened: number; rivals: Entrant[] } | undefined;

export async function toggleComparing(): Promise<void> {
  const { scene, opened } = useScene.getState();
  if (scene.compare) {
    closed = { opened, rivals: scene.compare.slice(1) };
    changeScene({ compare: undefined });
  } else if (closed?.opened === opened) changeEntrants({ compare: [scene.method, ...closed.rivals] });
  else await addEntrant();
}
