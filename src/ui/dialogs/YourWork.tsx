import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import { listDrafts, removeDraft, type Draft } from '../state/drafts';
import { openDraft } from '../state/opening';

const editedDrafts = (): Draft[] => listDrafts().filter(({ isEdited }) => isEdited);

export function YourWork({ matches }: { matches(text: string): boolean }): ReactNode {
  const [drafts, setDrafts] = useState(editedDrafts);
  const found = drafts.filter(({ scene }) => matches(scene.title ?? ''));
  const remove = (id: string): void => {
    removeDraft(id);
    setDrafts(editedDrafts());
  };
  if (!found.length) return null;
  return (
    <section aria-label="Your work">
      <h3>Your work</h3>
      <ul className="drafts">
        {found.map((draft) => (
          <li key={draft.id} className="card row">
            <button className="quiet" onClick={() => openDraft(draft)}>
              <b>{draft.scene.title ?? 'Untitled'}</b>
              <span className="note">
                {new Date(draft.savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
              </span>
            </button>
            <IconButton
              icon={Trash2}
              label={`Delete ${draft.scene.title ?? 'Untitled'}`}
              onClick={() => remove(draft.id)}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
