import type { Scene } from '../../labs/scene';
import { restoreScene } from '../../scene/restore';
import { notify } from './notices';

/** One piece of work in the browser's storage. Each has its own key, so that no scene overwrites another. */
export interface Draft {
  id: string;
  savedAt: number;
  isEdited: boolean;
  scene: Scene;
}

const PREFIX = 'meshless-playground:draft:';
const IN_HAND = 'meshless-playground:in-hand';
export const MAX_DRAFTS = 100;

/** Stands in for storage that is full or blocked. */
const unstored = new Map<string, Draft>();

export const newId = (): string => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

/** All that can be read under keys with this prefix. */
export function storedScenes(prefix: string): Draft[] {
  try {
    return Object.keys(localStorage).flatMap((key) => {
      if (!key.startsWith(prefix)) return [];
      try {
        const { savedAt, isEdited, scene } = JSON.parse(localStorage.getItem(key) ?? '') as Draft;
        return [
          {
            id: key.slice(prefix.length),
            savedAt: Number(savedAt),
            isEdited: !!isEdited,
            scene: restoreScene(scene),
          },
        ];
      } catch {
        // Damaged, or from a newer release: it is left as it is.
        return [];
      }
    });
  } catch {
    return [];
  }
}

/** Newest first. */
export function listDrafts(): Draft[] {
  return [...unstored.values(), ...storedScenes(PREFIX).filter(({ id }) => !unstored.has(id))].sort(
    (a, b) => b.savedAt - a.savedAt,
  );
}

export function saveDraft({ id, ...draft }: Draft): void {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(draft));
    unstored.delete(id);
  } catch {
    if (draft.isEdited && ![...unstored.values()].some(({ isEdited }) => isEdited)) {
      notify({
        text: 'Browser storage is full or blocked, so your work will not survive a reload. Save it with Export.',
        isError: true,
      });
    }
    unstored.set(id, { id, ...draft });
  }
}

/** When a draft was last written to storage, by whichever tab. */
export function storedAt(id: string): number | undefined {
  try {
    return (JSON.parse(localStorage.getItem(PREFIX + id) ?? '{}') as Partial<Draft>).savedAt;
  } catch {
    return undefined;
  }
}

export function removeDraft(id: string): void {
  unstored.delete(id);
  try {
    localStorage.removeItem(PREFIX + id);
  } catch {
    // Blocked storage holds nothing to remove.
  }
}

/** Drops the oldest drafts past the limit, unedited ones first. */
export function pruneDrafts(): void {
  const byWorth = listDrafts().sort((a, b) => Number(b.isEdited) - Number(a.isEdited));
  for (const { id } of byWorth.slice(MAX_DRAFTS)) removeDraft(id);
}

/**
 * Which draft this tab shows, and whether edits go to it or to a copy. It lasts through a reload. A duplicated tab gets
 * a copy of this note, so `isOwn` is written only as the page leaves.
 */
export interface InHand {
  id: string;
  isOwn: boolean;
}

export function noteInHand(inHand: InHand): void {
  try {
    sessionStorage.setItem(IN_HAND, JSON.stringify(inHand));
  } catch {
    // A reload then opens the newest draft.
  }
}

export function inHandBeforeReload(): InHand | null {
  try {
    return JSON.parse(sessionStorage.getItem(IN_HAND) ?? 'null') as InHand | null;
  } catch {
    return null;
  }
}
