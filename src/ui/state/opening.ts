import { loadLab, loadPreset } from '../../labs/catalogue';
import { OPENING } from '../../labs/equation/opening';
import { withDefaults, type Scene } from '../../labs/scene';
import {
  inHandBeforeReload,
  listDrafts,
  newId,
  noteInHand,
  pruneDrafts,
  removeDraft,
  saveDraft,
  storedAt,
  type Draft,
} from './drafts';
import { IS_EMBEDDED, asksToEmbed } from './embedding';
import { notify, reporting } from './notices';
import { useScene } from './sceneStore';
import { useView } from './viewStore';

const AUTOSAVE_MS = 300;
export const UNCHANGED = 'Your scene is unchanged.';

/** The key that the scene is saved under, and the scene as last saved there or taken from another draft. */
let own: { id: string; saved?: Scene } = { id: newId() };
/** The draft on show, which is another tab's until the first edit, and when this tab last knew its own to be stored. */
let held: { id: string; storedAt?: number } = { id: own.id };
let timer: ReturnType<typeof setTimeout> | undefined;

function autosave(): void {
  clearTimeout(timer);
  const { scene, isEdited, opened } = useScene.getState();
  if (IS_EMBEDDED || !opened || scene === own.saved) return;
  // If another tab has written to this draft after all, both versions are kept.
  if (held.id === own.id && storedAt(own.id) !== held.storedAt) own.id = newId();
  saveDraft({ id: own.id, savedAt: Date.now(), isEdited, scene });
  hold(own.id);
  own.saved = scene;
}

function hold(id: string): void {
  held = { id, storedAt: storedAt(id) };
  noteInHand({ id, isOwn: false });
}

function leave(): void {
  autosave();
  noteInHand({ id: held.id, isOwn: held.id === own.id });
}

function replaceScene(scene: Scene, isEdited: boolean, next: typeof own): void {
  autosave();
  if (!IS_EMBEDDED && !useScene.getState().isEdited) removeDraft(own.id);
  own = next;
  useView.setState({
    dialog: undefined,
    showsHidden: false,
    field: undefined,
    layers: {},
    tool: 'select',
    selection: undefined,
    draft: undefined,
    inspection: undefined,
    profile: undefined,
  });
  useScene.setState(({ opened }) => ({ scene, past: [], future: [], isEdited, opened: opened + 1 }));
  autosave();
}

/** Another tab may have the same draft open, so edits go to a copy unless this tab owns it. */
export function openDraft({ id, scene, isEdited }: Draft, isOwn = id === own.id): void {
  replaceScene(scene, isEdited, { id: isOwn ? id : newId(), saved: isEdited ? scene : undefined });
  if (isEdited) hold(id);
}

/** Work in hand stays among the drafts, and can be called back at once. */
export function openScene(scene: Scene): void {
  autosave();
  const before = { ...useScene.getState(), id: own.id, savedAt: Date.now() };
  replaceScene(scene, false, { id: newId() });
  if (IS_EMBEDDED) return;
  pruneDrafts();
  if (!before.isEdited) return;
  notify({
    text: 'Your previous work is kept in the gallery.',
    action: { label: 'Go back to it', run: () => openDraft(before, true) },
  });
}

export async function openChecked(scene: Scene): Promise<void> {
  await loadLab(scene.lab);
  openScene(scene);
}

function followLink(): Promise<void> {
  const fragment = location.hash;
  return reporting(async () => {
    if (!fragment) return;
    if (asksToEmbed(fragment) !== IS_EMBEDDED) return location.reload();
    // Cleared, so that a reload keeps later edits and the same link can be pasted again. An embed has only its link.
    if (!IS_EMBEDDED) history.replaceState(null, '', location.pathname + location.search);
    const link = (await import('../../scene/link')).readFragment(fragment);
    if (link) await openChecked('scene' in link ? link.scene : await loadPreset(link.preset));
  }, UNCHANGED);
}

/** Opens this tab's autosave, else the newest, else the first screen; then any link; and keeps saving from there on. */
export async function startOpening(): Promise<void> {
  const drafts = IS_EMBEDDED ? [] : listDrafts();
  const inHand = inHandBeforeReload();
  const mine = drafts.find(({ id }) => id === inHand?.id);
  const draft = mine ?? drafts[0];
  if (draft) openDraft(draft, !!mine && !!inHand?.isOwn);
  else openScene(withDefaults({ title: OPENING.title, lesson: 'basics', ...OPENING.scene }));

  useScene.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(autosave, AUTOSAVE_MS);
  });
  if (!IS_EMBEDDED) {
    addEventListener('pagehide', leave);
    addEventListener('pageshow', () => noteInHand({ id: held.id, isOwn: false }));
  }
  document.addEventListener('visibilitychange', autosave);
  addEventListener('hashchange', () => void followLink());
  await followLink();
}
