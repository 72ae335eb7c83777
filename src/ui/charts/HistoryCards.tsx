import { useMemo, type ReactNode } from 'react';
import { keptFrames } from '../state/driver';
import { useRun, useShown } from '../state/runStore';
import { useView } from '../state/viewStore';
import { ChartCard } from './ChartCard';
import { historyCharts } from './historyCharts';

/** Charts over the kept frames of an evolving run, with the time on show marked. */
export function HistoryCards(): ReactNode {
  const time = useShown()?.frame.time;
  const frames = useRun(keptFrames);
  const field = useView((view) => view.field);
  const charts = useMemo(() => historyCharts(frames, field), [frames, field]);
  return charts.map((chart) => <ChartCard key={chart.id} chart={{ ...chart, markX: time }} />);
}
