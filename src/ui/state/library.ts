import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { newId, storedScenes, type Draft } from './drafts';

/** A scene that the user has saved under its title. Each has its own key, and only the user removes one. */
export type SavedScene = Omit<Draft, 'isEdited'>;

const PREFIX = 'meshless-playground:saved:';

const titleOf = ({ scene }: SavedScene): string => scene.title ?? '';

/** By title, with "Week 2" before "Week 10". */
export function listSaved(): SavedScene[] {
  return storedScenes(PREFIX).sort((a, b) => titleOf(a).localeCompare(titleOf(b), [], { numeric: true }));
}

export function putSaved({ id, savedAt, scene }: SavedScene): void {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify({ savedAt, scene }));
  } catch {
    throw new UserError(
      'Browser storage is full or blocked, so nothing was saved; use Export to keep a file.',
    );
  }
}

/** Numbers a title that another scene has, within the 200 characters of a title. */
function freeTitle(wanted: string, others: SavedScene[]): string {
  const taken = new Set(others.map(titleOf));
  let title = wanted.trim() || 'Untitled';
  const stem = title.replace(/ \(\d+\)$/, '').slice(0, 190);
  for (let copy = 2; taken.has(title); copy++) title = `${stem} (${copy})`;
  return title;
}

/** Never replaces a saved scene. Returns the title that it took. */
export function saveAs(scene: Scene, wanted: string): string {
  const title = freeTitle(wanted, listSaved());
  putSaved({ id: newId(), savedAt: Date.now(), scene: { ...scene, title } });
  return title;
}

export function renameSaved(saved: SavedScene, wanted: string): void {
  const others = listSaved().filter(({ id }) => id !== saved.id);
  putSaved({ ...saved, scene: { ...saved.scene, title: freeTitle(wanted, others) } });
}

export function removeSaved(id: string): void {
  localStorage.removeItem(PREFIX + id);
}
