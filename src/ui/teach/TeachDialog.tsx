import { useDeferredValue, useState, type ReactNode } from 'react';
import { formatCount } from '../../math/format';
import { MAX_NOTES_LENGTH } from '../../scene/schema';
import { Segmented } from '../controls/buttons';
import { Dialog } from '../controls/Dialog';
import { showHidden } from '../state/hidden';
import { changeScene, useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { ControlChooser } from './ControlChooser';
import Notes from './Notes';

const SAMPLE =
  '## Before you start\n\nRaise **the degree** and watch $\\|u - u_h\\|_\\infty$.\n\n$$-\\nabla^2 u = f$$';

function NotesEditor(): ReactNode {
  // Text past the limit stays in the box, to be shortened, and out of the scene.
  const [text, setText] = useState(useScene.getState().scene.notes ?? '');
  const previewed = useDeferredValue(text.slice(0, MAX_NOTES_LENGTH));
  const isTooLong = text.length > MAX_NOTES_LENGTH;
  const write = (notes: string): void => {
    setText(notes);
    if (notes.length <= MAX_NOTES_LENGTH) changeScene({ notes: notes || undefined }, 'notes');
  };
  return (
    <div className="notes-editor">
      <div className="stack">
        <textarea
          aria-label="Notes"
          aria-invalid={isTooLong}
          placeholder={SAMPLE}
          value={text}
          onChange={({ target }) => write(target.value)}
        />
        <p className={isTooLong ? 'fault' : 'note'}>
          {formatCount(text.length)} of {formatCount(MAX_NOTES_LENGTH)} characters.{' '}
          {isTooLong
            ? 'Changes are not kept until the notes are shorter.'
            : 'Markdown, with $TeX$ and $$displayed TeX$$.'}
        </p>
      </div>
      <section className={text ? 'card' : 'card sample'} aria-label="Preview" tabIndex={0}>
        <Notes text={previewed || SAMPLE} />
      </section>
    </div>
  );
}

function preview(): void {
  showHidden(false);
  useView.setState({ dialog: undefined });
}

export default function TeachDialog(): ReactNode {
  const [page, setPage] = useState<'notes' | 'controls'>('notes');
  return (
    <Dialog title="Prepare for a class" isWide>
      <Segmented<typeof page>
        label="Part"
        options={[
          ['notes', 'Notes'],
          ['controls', 'Controls that students see'],
        ]}
        value={page}
        onChange={setPage}
      />
      <div hidden={page !== 'notes'}>
        <NotesEditor />
      </div>
      {page === 'controls' && <ControlChooser />}
      <div className="row dialog-actions">
        <button onClick={preview}>Preview as a student</button>
        <button onClick={() => useView.setState({ dialog: undefined, isPresenting: true })}>Present</button>
        <button className="primary" onClick={() => useView.setState({ dialog: 'share' })}>
          Share…
        </button>
      </div>
    </Dialog>
  );
}
