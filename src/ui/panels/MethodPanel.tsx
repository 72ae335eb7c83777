import type { ReactNode } from 'react';
import { loadMethods } from '../../methods/catalogue';
import { Choice, Section } from '../controls/fields';
import { useLoaded } from '../controls/useLoaded';
import { useShown } from '../state/runStore';
import { changeScene, useScene } from '../state/sceneStore';
import { SettingsControls } from './SettingsControls';

export default function MethodPanel(): ReactNode {
  const methods = useLoaded(loadMethods);
  const id = useScene((state) => state.scene.method.id);
  const objections = useShown()?.frame.objections ?? {};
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
