import type { ReactNode } from 'react';
import { ComparedSettings } from '../compare/ComparedSettings';
import { Choice, Section } from '../controls/fields';
import { useLoaded } from '../controls/useLoaded';
import { useOffered } from '../state/hidden';
import { changeScene, useScene } from '../state/sceneStore';
import { catalogueLoader } from '../studies/catalogue';
import { methodOptions, useObjections } from './methodOptions';
import { SettingsControls } from './SettingsControls';

export default function MethodPanel(): ReactNode {
  const methods = useLoaded(useScene((state) => catalogueLoader(state.scene)));
  const id = useScene((state) => state.scene.method.id);
  const compared = useScene((state) => state.scene.compare);
  const objections = useObjections();
  const offers = useOffered();
  if (!methods) return null;
  const options = methodOptions(methods, objections);
  if (compared) return <ComparedSettings {...{ methods, options, compared }} />;
  const method = methods.find(([other]) => other === id)?.[1];
  return (
    <Section title="Method">
      {offers('method.id') && (
        <Choice
          label="Method"
          help={method?.summary}
          options={options}
          value={id}
          onChange={(next) => changeScene({ method: { id: next } })}
        />
      )}
      {method && <SettingsControls section="method" settings={method.settings} />}
    </Section>
  );
}
