import { useMemo, type ReactNode } from 'react';
import { ChartCard } from '../charts/ChartCard';
import { keptFrames } from '../state/driver';
import { isOffered } from '../state/hidden';
import { useRun, useShown } from '../state/runStore';
import { useView } from '../state/viewStore';
import { fieldOnShow } from '../viewer/picture';
import { chooseTool } from '../viewer/tools';
import { profileChart } from './profileChart';

export function ProfilePage(): ReactNode {
  const now = useShown();
  const line = useView((view) => view.profile);
  const name = useView((view) => view.field);
  const isDrawing = useView((view) => view.tool === 'profile');
  const isStale = useRun((run) => run.status !== 'ready');
  const chart = useMemo(() => {
    const field = fieldOnShow(now, name) ?? now?.frame.fields[0];
    return now && field && line && profileChart(now.frame, field, line, keptFrames()[0]);
  }, [now, name, line]);
  return (
    <div className="stack" aria-busy={isStale}>
      {chart && <ChartCard chart={chart} />}
      {isDrawing ? (
        !chart && <p className="note">Drag a line on the picture.</p>
      ) : (
        <button onClick={() => chooseTool('profile')} disabled={!isOffered('tools.profile')}>
          {line ? 'Move or redraw the line' : 'Draw a line'}
        </button>
      )}
    </div>
  );
}
