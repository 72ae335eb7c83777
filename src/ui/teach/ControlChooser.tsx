import type { ReactNode } from 'react';
import { Toggle } from '../controls/fields';
import { useLoaded } from '../controls/useLoaded';
import { covers, showHidden } from '../state/hidden';
import { useRun } from '../state/runStore';
import { changeScene, useScene } from '../state/sceneStore';
import { catalogueLoader } from '../studies/catalogue';
import { editedBy, suitedTools } from '../viewer/tools';
import { controlGroups, withShown, type Control, type ControlGroup } from './controlGroups';

/** The lecturer goes on seeing everything, until the preview. */
function hide(hidden: string[]): void {
  showHidden(true);
  changeScene({ hidden: hidden.length ? hidden : undefined });
}

export function ControlChooser(): ReactNode {
  const scene = useScene((state) => state.scene);
  const lab = useRun((run) => run.lab);
  const methods = useLoaded(lab?.uses.includes('method') ? catalogueLoader(scene) : undefined);
  if (!lab) return null;
  const { hidden = [] } = scene;
  const tools = suitedTools(lab)
    .filter((tool) => tool.id !== 'select' && !editedBy(tool, lab).some((name) => covers(hidden, name)))
    .map(({ id, label }): Control => [`tools.${id}`, label]);
  if (lab.handles?.(scene).length) tools.push(['tools.handles', 'Handles on the picture']);
  const method = methods?.find(([id]) => id === scene.method.id)?.[1];
  const groups = controlGroups(scene, lab, method?.settings ?? {}, tools);
  const toggle = (group: ControlGroup, [name, label]: Control): ReactNode => (
    <Toggle
      key={name}
      label={label}
      value={!covers(hidden, name)}
      onChange={(isShown) => hide(withShown(hidden, group, name, isShown))}
    />
  );
  return (
    <>
      <div className="row">
        <p className="label note">
          Students see what is ticked. It is not a lock: they can ask for the rest.
        </p>
        <button onClick={() => hide([])}>All</button>
        <button onClick={() => hide(groups.map(({ name }) => name))}>None</button>
      </div>
      <div className="control-groups">
        {groups.map((group) => (
          <div key={group.name} role="group" aria-label={group.label}>
            {toggle(group, [group.name, group.label])}
            {group.members.map((member) => toggle(group, member))}
          </div>
        ))}
      </div>
    </>
  );
}
