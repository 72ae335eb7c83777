import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { ChartCard } from '../charts/ChartCard';
import { reporting } from '../state/notices';
import type { Catalogue } from './entrants';
import { usePanes } from './panes';
import { pacemaker, runRace, stopRace, useRace } from './race';
import { raceCharts, raceNotes } from './raceCharts';

export function RaceCards({ methods }: { methods: Catalogue }): ReactNode {
  const element = useRef<HTMLElement>(null);
  const { race, doing } = useRace();
  const panes = usePanes();
  // Times are fair only once the panes have left the processor alone.
  const isQuiet = panes.every(
    ({ status, reference }) => status !== 'solving' && reference?.status !== 'solving',
  );
  const isReady = isQuiet && !!pacemaker(panes);
  const hint =
    isQuiet && !isReady
      ? 'No pane has an error to measure.'
      : 'Each method on finer and finer nodes, one run at a time.';
  const hasLaps = !!race?.lanes.some(({ laps }) => laps.length);
  const charts = useMemo(() => (race && hasLaps ? raceCharts(race) : []), [race, hasLaps]);
  useEffect(() => stopRace, []);
  useEffect(() => {
    if (hasLaps) element.current?.scrollIntoView({ block: 'nearest' });
  }, [hasLaps]);
  return (
    <section className="race" aria-label="Race" ref={element}>
      <div className="row">
        <h2>Race</h2>
        <span className="label note">{doing ? `${doing}…` : hint}</span>
        {doing ? (
          <button onClick={stopRace}>Stop the race</button>
        ) : (
          <button
            className="primary"
            disabled={!isReady}
            onClick={() => void reporting(() => runRace(methods))}
          >
            Run the race
          </button>
        )}
      </div>
      <div className="race-charts">
        {charts.map((chart) => (
          <ChartCard key={chart.id} chart={chart} />
        ))}
      </div>
      {race && <p className="note">{raceNotes(race).join(' ')}</p>}
    </section>
  );
}
