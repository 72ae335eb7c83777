import { ChevronDown, Magnet } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { focusPicture } from '../bars/PaneTabs';
import { IconButton } from '../controls/buttons';
import { useOffered } from '../state/hidden';
import { isPaintable, useRun } from '../state/runStore';
import { useView } from '../state/viewStore';
import { isBody } from './bodies';
import { isPlotted } from './plotting';
import { availableTools, chooseTool } from './tools';

export function ToolBar(): ReactNode {
  const lab = useRun((run) => run.lab);
  useRun(isPlotted);
  const isInSpace = useRun(isBody);
  const chosen = useView((view) => view.tool);
  const snaps = useView((view) => view.snaps);
  useRun(isPaintable);
  const [isOpen, setOpen] = useState(false);
  const offers = useOffered();
  if (!offers('tools')) return null;
  const tools = availableTools(lab);
  const { icon: Icon } = tools.find(({ id }) => id === chosen) ?? tools[0];
  return (
    <div className={isOpen ? 'tool-bar card open' : 'tool-bar card'} role="group" aria-label="Tools">
      <button
        className="quiet tool-menu"
        aria-label="Choose a tool"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Icon size={17} aria-hidden />
        <ChevronDown size={14} aria-hidden />
      </button>
      {tools.map(({ id, label, key, icon }) => (
        <IconButton
          key={id}
          icon={icon}
          label={label}
          title={`${label} (${key.toUpperCase()})`}
          aria-pressed={id === chosen}
          onClick={({ detail: clicks }) => {
            chooseTool(id);
            setOpen(false);
            if (!clicks) focusPicture();
          }}
        >
          <span>{label}</span>
        </IconButton>
      ))}
      {!isInSpace && (
        <>
          <hr />
          <IconButton
            icon={Magnet}
            label="Snap"
            title="Snap to the grid and to corners (hold Alt to draw freely)"
            aria-pressed={snaps}
            onClick={() => useView.setState({ snaps: !snaps })}
          >
            <span>Snap</span>
          </IconButton>
        </>
      )}
    </div>
  );
}
