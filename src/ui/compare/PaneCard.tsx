import { SlidersHorizontal, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import type { MethodOption } from '../panels/methodOptions';
import { useOffered } from '../state/hidden';
import { useRun } from '../state/runStore';
import { changeEntrants } from './choosing';
import { useCompare } from './compareStore';
import { FEWEST_ENTRANTS, LETTERS, type Catalogue, type Entrant } from './entrants';
import { Letter } from './Letter';
import { PaneCanvas } from './PaneCanvas';
import type { PanePainter } from './PanePainter';
import { usePanes } from './panes';
import { paneFigures, paneSetUp } from './paneText';

interface PaneProps {
  index: number;
  compared: Entrant[];
  methods: Catalogue;
  options: MethodOption[];
  /** Unset without WebGL. */
  painter?: PanePainter;
}

const WORDS = { solving: 'Solving…', stopped: 'Stopped', failed: 'Not solved' };

export function PaneCard({ index, compared, methods, options, painter }: PaneProps): ReactNode {
  const pane = usePanes().at(index);
  const readouts = useRun((run) => run.lab?.readouts);
  const offers = useOffered();
  const [entrant, letter, status] = [compared[index], LETTERS[index], pane?.status ?? 'solving'];
  const warnings = (status === 'ready' && pane?.frame?.warnings) || [];
  const summary = paneSetUp(methods, entrant, pane?.frame);
  const figures =
    status === 'ready'
      ? pane && paneFigures(pane, readouts)
      : [WORDS[status], pane?.progress].filter(Boolean).join(' · ');
  return (
    <section
      className="pane"
      aria-label={`Pane ${letter}`}
      data-status={status}
      data-under-way={pane?.progress}
    >
      <div className="row">
        <Letter index={index} />
        <select
          aria-label={`Method ${letter}`}
          value={entrant.id}
          disabled={!offers('method.id')}
          onChange={({ target }) => changeEntrants({ [`compare.${index}`]: { id: target.value } })}
        >
          {!options.some(({ value }) => value === entrant.id) && <option>{entrant.id}</option>}
          {options.map(({ value, label, isDisabled }) => (
            <option key={value} value={value} disabled={isDisabled}>
              {label}
            </option>
          ))}
        </select>
        {offers('method') && (
          <IconButton
            icon={SlidersHorizontal}
            label={`Settings of ${letter}`}
            onClick={() => useCompare.setState(({ reveals }) => ({ chosen: index, reveals: reveals + 1 }))}
          />
        )}
        {compared.length > FEWEST_ENTRANTS && offers('method.id') && (
          <IconButton
            icon={X}
            label={`Remove ${letter}`}
            onClick={() => changeEntrants({ [`compare.${index}`]: undefined })}
          />
        )}
      </div>
      <div className="pane-picture">
        {painter && <PaneCanvas painter={painter} index={index} />}
        {status === 'failed' && (
          <p className="fault" role="alert">
            {pane?.fault}
          </p>
        )}
      </div>
      <p className="pane-figures" title={figures}>
        {figures}
      </p>
      <p className="note" title={summary}>
        {summary}
      </p>
      {warnings.length > 0 && (
        <details className="pane-warnings card warning">
          <summary aria-label={`Warnings of ${letter}`}>
            <TriangleAlert size={14} aria-hidden />{' '}
            {warnings.length > 1 ? `${warnings.length} warnings` : 'Warning'}
          </summary>
          {warnings.map((text) => (
            <p key={text}>{text}</p>
          ))}
        </details>
      )}
    </section>
  );
}
