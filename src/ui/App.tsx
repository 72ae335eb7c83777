import { Suspense, lazy, type ReactNode } from 'react';
import { Notices } from './bars/Notices';
import { PaneTabs, SkipLinks } from './bars/PaneTabs';
import { PlaybackBar } from './bars/PlaybackBar';
import { StatusLine } from './bars/StatusLine';
import { TopBar } from './bars/TopBar';
import { useIsComparing } from './compare/useIsComparing';
import { Guard } from './controls/Guard';
import { Panels } from './panels/Panels';
import { IS_EMBEDDED } from './state/embedding';
import { useRun } from './state/runStore';
import { useView } from './state/viewStore';
import { Viewer } from './viewer/Viewer';

const Notebook = lazy(() => import('./lesson/Notebook'));
const CompareView = lazy(() => import('./compare/CompareView'));
const CompactBar = lazy(() => import('./teach/CompactBar'));
const DIALOGS = {
  teach: lazy(() => import('./teach/TeachDialog')),
  gallery: lazy(() => import('./dialogs/GalleryDialog')),
  share: lazy(() => import('./dialogs/ShareDialog')),
  export: lazy(() => import('./dialogs/ExportDialog')),
  import: lazy(() => import('./dialogs/ImportDialog')),
  help: lazy(() => import('./dialogs/HelpDialog')),
  checks: lazy(() => import('./dialogs/ChecksDialog')),
};

export function App(): ReactNode {
  const dialog = useView((view) => view.dialog);
  const hasAnswered = useRun((run) => run.hasAnswered);
  const isComparing = useIsComparing();
  const isCompact = useView((view) => view.isPresenting) || IS_EMBEDDED;
  const Dialog = dialog && DIALOGS[dialog];
  return (
    <div className="app">
      {isCompact ? (
        <Guard>
          <Suspense>
            <CompactBar />
          </Suspense>
        </Guard>
      ) : (
        <>
          <SkipLinks />
          <TopBar />
          <PaneTabs />
        </>
      )}
      <aside className="side left" aria-label="Problem and method">
        <Guard>
          <Panels />
        </Guard>
      </aside>
      <main>
        {/* The single view stays beneath a comparison, and keeps its graphics context. */}
        <div style={{ display: 'contents' }} inert={isComparing}>
          <Guard>
            <Viewer />
          </Guard>
          <PlaybackBar />
        </div>
        {isComparing && (
          <Guard>
            <Suspense>
              <CompareView />
            </Suspense>
          </Guard>
        )}
      </main>
      <aside className="side right" aria-label="Lesson and charts">
        <Guard>
          <Suspense>{hasAnswered && <Notebook />}</Suspense>
        </Guard>
      </aside>
      <StatusLine />
      <Notices />
      <Guard key={dialog}>
        <Suspense>{Dialog && <Dialog />}</Suspense>
      </Guard>
    </div>
  );
}
