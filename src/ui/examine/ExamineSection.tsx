import { useEffect, useRef, type ReactNode } from 'react';
import { useIsComparing } from '../compare/useIsComparing';
import { Segmented } from '../controls/buttons';
import { useRun } from '../state/runStore';
import { useView, type Instrument } from '../state/viewStore';
import { isBody } from '../viewer/bodies';
import { useSceneKind, type SceneKind } from '../studies/sceneKind';
import { CardinalPage } from './CardinalPage';
import './examine.css';
import { MatrixPage } from './MatrixPage';
import { ProfilePage } from './ProfilePage';
import { SpectrumPage } from './SpectrumPage';

const PAGES: Record<Instrument, { title: string; Page: () => ReactNode }> = {
  matrix: { title: 'Matrix', Page: MatrixPage },
  spectrum: { title: 'Spectrum', Page: SpectrumPage },
  cardinal: { title: 'Cardinal', Page: CardinalPage },
  profile: { title: 'Profile', Page: ProfilePage },
};

/** Why an instrument has nothing to show for this kind of scene, if it has nothing. */
function excuseOf(instrument: Instrument, { isEvolving, isOnInterval }: SceneKind): string | undefined {
  if (instrument === 'profile')
    return isOnInterval ? 'On an interval, the picture is itself the profile.' : undefined;
  if (!isEvolving && !isOnInterval) return undefined;
  const instead =
    isEvolving && instrument === 'spectrum'
      ? 'The Stability card has the eigenvalues of a method that a scheme steps.'
      : 'Click a node in the Nodes view for its weights.';
  return `This page reads the system of a steady problem in the plane. ${instead}`;
}

/** Only the open page is mounted, so a folded section computes nothing. */
export function ExamineSection(): ReactNode {
  const instrument = useView((view) => view.instrument);
  const hasOwnMethods = useRun((run) => !!run.lab?.methods);
  const hasMethod = useRun((run) => run.lab?.uses.includes('method') ?? true) && !hasOwnMethods;
  const isComparing = useIsComparing();
  const isInSpace = useRun(isBody);
  const kind = useSceneKind();
  const last = useRef<Instrument>('matrix');
  const summary = useRef<HTMLElement>(null);
  const open = (next?: Instrument): void => useView.setState({ instrument: next });

  useEffect(() => {
    if (!instrument) return;
    last.current = instrument;
    if (!hasMethod) open('profile');
    // Only the column scrolls: where the whole page would, the picture must stay under the pointer.
    summary.current?.closest('.side')?.scrollTo({ top: 0 });
  }, [instrument, hasMethod]);

  // The instruments work on the single flat picture, which a comparison covers.
  if (isComparing || isInSpace || (hasOwnMethods && !instrument)) return null;
  const Page = instrument && PAGES[hasMethod ? instrument : 'profile'].Page;
  const excuse = instrument && excuseOf(instrument, kind);
  return (
    <details className="section examine" open={!!instrument}>
      <summary
        ref={summary}
        onClick={(event) => {
          event.preventDefault();
          open(instrument ? undefined : last.current);
        }}
      >
        <h2>Examine</h2>
      </summary>
      {Page && (
        <div className="stack">
          {hasMethod && (
            <Segmented<Instrument>
              label="Instrument"
              options={Object.entries(PAGES).map(([id, { title }]) => [id as Instrument, title])}
              value={instrument}
              onChange={open}
            />
          )}
          {excuse ? <p className="note">{excuse}</p> : <Page />}
        </div>
      )}
    </details>
  );
}
