import { useEffect, useState, type ReactNode } from 'react';
import { loadMethods } from '../../methods/catalogue';
import { Choice, Section } from '../controls/fields';
import { useLoaded } from '../controls/useLoaded';
import { askSolver } from '../state/driver';
import { useRun } from '../state/runStore';
import { changeScene, useScene } from '../state/sceneStore';
import { SettingsControls } from './SettingsControls';

/** Asked once the scene is at rest. */
function useObjections(): Record<string, string> {
  const [objections, setObjections] = useState<Record<string, string>>({});
  const scene = useScene((state) => (state.dragging ? undefined : state.scene));
  const isSolving = useRun((run) => run.status === 'solving');
  useEffect(() => {
    if (!scene || isSolving) return;
    void askSolver((solver) => solver.objections(scene)).then(
      (answer) => answer !== 'cancelled' && setObjections(answer.value ?? {}),
    );
  }, [scene, isSolving]);
  return objections;
}

export default function MethodPanel(): ReactNode {
  const methods = useLoaded(loadMethods);
  const id = useScene((state) => state.scene.method.id);
  const objections = useObjections();
  if (!methods) return null;
  const method = methods.find(([other]) => other === id)?.[1];
  const options = methods.map(([value, { title }]) => ({
    value,
    label: objections[value] ? `${title}: ${objections[value]}` : title,
    isDisabled: !!objections[value],
  }));
  return (
    <Section title="Method">
      <Choice
        label="Method"
        help={method?.summary}
        options={options}
        value={id}
        onChange={(next) => changeScene({ method: { id: next } })}
      />
      {method && <SettingsControls section="method" settings={method.settings} />}
    </Section>
  );
}
