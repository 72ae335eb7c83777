import { Suspense, lazy, type ReactNode } from 'react';
import { Section } from '../controls/fields';
import { useScene } from '../state/sceneStore';

const Notes = lazy(() => import('./Notes'));

export function NotesCard(): ReactNode {
  const notes = useScene(({ scene }) => scene.notes);
  if (!notes?.trim()) return null;
  return (
    <Section title="Notes">
      <Suspense>
        <Notes text={notes} />
      </Suspense>
    </Section>
  );
}
