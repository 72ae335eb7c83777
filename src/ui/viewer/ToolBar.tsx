import { Magnet } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/buttons';
import { useOffered } from '../state/hidden';
import { isPaintable, useRun } from '../state/runStore';
import { useView } from '../state/viewStore';
import { isPlotted } from './plotting';
import { availableTools, chooseTool } from './tools';

export function ToolBar(): ReactNode {
  const lab = useRun((run) => run.lab);
  useRun(isPlotted);
  const chosen = useView((view) => view.tool);
  const snaps = useView((view) => view.snaps);
  useRun(isPaintable);
  const offers = useOffered();
  if (!offers('tools')) return null;
  return (
    <div className="tool-bar card" role="group" aria-label="Tools">
      {availableTools(lab).map(({ id, label, key, icon }) => (
        <IconButton
          key={id}
          icon={icon}
          label={label}
          title={`${label} (${key.toUpperCase()})`}
          aria-pressed={id === chosen}
          onClick={() => chooseTool(id)}
        />
      ))}
      <hr />
      <IconButton
        icon={Magnet}
        label="Snap"
        title="Snap to the grid and to corners (hold Alt to draw freely)"
        aria-pressed={snaps}
        onClick={() => useView.setState({ snaps: !snaps })}
      />
    </div>
  );
}
