import { frameCaption, nodeCount, type Frame } from '../../labs/frame';
import { formatCount, formatNumber } from '../../math/format';
import { settingsSummary, type Catalogue, type Entrant } from './entrants';
import type { Pane } from './panes';

/** The line of figures under a pane, on screen and in exports. */
export function paneFigures({ frame, reference }: Pane, readouts: Record<string, string> = {}): string {
  if (!frame) return '';
  const { error, metrics } = frame;
  return [
    !frame.caption && frameCaption(frame),
    error && `max ${reference ? 'difference' : 'error'} ${error.max.toExponential(2)}`,
    ...Object.entries(readouts).map(
      ([name, label]) => name in metrics && `${label} ${formatNumber(metrics[name])}`,
    ),
    'condition' in metrics && `condition ${metrics.condition.toExponential(0).replace('+', '')}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The line under that: the nodes, and the settings that differ from their defaults. */
export function paneSetUp(methods: Catalogue, entrant: Entrant, frame: Frame | undefined): string {
  const settings = settingsSummary(methods, entrant) || 'default settings';
  return frame ? `${formatCount(nodeCount(frame))} nodes · ${settings}` : settings;
}

/** What the differences are measured against, or why they are not yet. */
export function referenceText(panes: Pane[]): string | undefined {
  const references = panes.flatMap(({ reference }) => reference ?? []);
  return (references.find(({ status }) => status === 'ready') ?? references[0])?.note;
}
