import { Copy, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { faultOf } from '../../math/errors';
import { IconButton } from '../controls/buttons';
import { listDrafts, removeDraft, saveDraft, type Draft } from '../state/drafts';
import { IS_EMBEDDED } from '../state/embedding';
import { listSaved, putSaved, removeSaved, renameSaved, saveAs, type SavedScene } from '../state/library';
import type { Notice } from '../state/notices';
import { openDraft, openScene } from '../state/opening';
import { useScene } from '../state/sceneStore';
import '../teach/teach.css';

interface WorkProps {
  matches(text: string): boolean;
}

const titleOf = ({ scene }: SavedScene): string => scene.title ?? 'Untitled';
const readWork = (): { saved: SavedScene[]; drafts: Draft[] } => ({
  saved: listSaved(),
  drafts: listDrafts().filter(({ isEdited }) => isEdited),
});

function NameForm(props: { initial: string; verb: string; onDone(name?: string): void }): ReactNode {
  const [name, setName] = useState(props.initial);
  return (
    <form
      className="row name-form"
      onSubmit={(event) => {
        event.preventDefault();
        props.onDone(name);
      }}
    >
      <input
        className="label"
        aria-label="Name"
        placeholder="Name"
        autoFocus
        maxLength={200}
        value={name}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setName(target.value)}
      />
      <button className="primary">{props.verb}</button>
      <button type="button" onClick={() => props.onDone()}>
        Cancel
      </button>
    </form>
  );
}

function Entry({
  work,
  onOpen,
  children,
}: {
  work: SavedScene;
  onOpen(): void;
  children: ReactNode;
}): ReactNode {
  return (
    <li className="card row">
      <button className="quiet" onClick={onOpen}>
        <b>{titleOf(work)}</b>
        <span className="note">
          {new Date(work.savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
        </span>
      </button>
      {children}
    </li>
  );
}

function Work({ matches }: WorkProps): ReactNode {
  const [work, setWork] = useState(readWork);
  const [naming, setNaming] = useState<SavedScene | 'new'>();
  // The page's own notices would lie beneath the dialog.
  const [outcome, setOutcome] = useState<Notice>();
  useEffect(() => {
    const refresh = (): void => setWork(readWork());
    addEventListener('storage', refresh);
    return () => removeEventListener('storage', refresh);
  }, []);

  /** An action that fails stays on offer, if it is the only way back to a deleted scene. */
  const attempt = (change: () => Notice | undefined): void => {
    try {
      setOutcome(change());
    } catch (error) {
      setOutcome((last) => ({ text: faultOf(error).message, isError: true, action: last?.action }));
    }
    setWork(readWork());
  };
  const deleteButton = (entry: SavedScene, remove: (id: string) => void, restore: () => void): ReactNode => (
    <IconButton
      icon={Trash2}
      label={`Delete ${titleOf(entry)}`}
      onClick={() =>
        attempt(() => {
          remove(entry.id);
          return {
            text: `Deleted “${titleOf(entry)}”.`,
            action: { label: 'Undo', run: () => attempt(() => void restore()) },
          };
        })
      }
    />
  );
  const save = ({ scene }: Pick<SavedScene, 'scene'>, name: string): void =>
    attempt(() => ({ text: `Saved as “${saveAs(scene, name)}”.` }));
  const finishNaming = (name?: string): void => {
    setNaming(undefined);
    if (name === undefined || !naming) return;
    if (naming === 'new') save(useScene.getState(), name);
    else attempt(() => void renameSaved(naming, name));
  };
  const saved = work.saved.filter((entry) => matches(titleOf(entry)));
  const drafts = work.drafts.filter((entry) => matches(titleOf(entry)));
  return (
    <section className="your-work" aria-label="Your work">
      <div className="row">
        <h3>Your work</h3>
        <button onClick={() => setNaming('new')}>Save this scene as…</button>
        <span className={outcome?.isError ? 'fault' : 'note'} role="status">
          {outcome?.text}
        </span>
        {outcome?.action && <button onClick={outcome.action.run}>{outcome.action.label}</button>}
      </div>
      {naming && (
        <NameForm
          key={naming === 'new' ? naming : naming.id}
          initial={(naming === 'new' ? useScene.getState() : naming).scene.title ?? ''}
          verb={naming === 'new' ? 'Save' : 'Rename'}
          onDone={finishNaming}
        />
      )}
      {saved.length > 0 && (
        <ul className="drafts" aria-label="Saved scenes">
          {saved.map((entry) => (
            <Entry key={entry.id} work={entry} onOpen={() => openScene(entry.scene)}>
              <IconButton icon={Pencil} label={`Rename ${titleOf(entry)}`} onClick={() => setNaming(entry)} />
              <IconButton
                icon={Copy}
                label={`Duplicate ${titleOf(entry)}`}
                onClick={() => save(entry, titleOf(entry))}
              />
              {deleteButton(entry, removeSaved, () => putSaved(entry))}
            </Entry>
          ))}
        </ul>
      )}
      {drafts.length > 0 && (
        <>
          <p className="note">Drafts, saved as you work</p>
          <ul className="drafts" aria-label="Drafts">
            {drafts.map((draft) => (
              <Entry key={draft.id} work={draft} onOpen={() => openDraft(draft)}>
                {deleteButton(draft, removeDraft, () => saveDraft(draft))}
              </Entry>
            ))}
          </ul>
        </>
      )}
    </section>
  );
}

/** The library of named scenes, and the autosaved drafts. */
export function YourWork(props: WorkProps): ReactNode {
  return !IS_EMBEDDED && <Work {...props} />;
}
