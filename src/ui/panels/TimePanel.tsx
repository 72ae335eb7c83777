import { useState, type ReactNode } from 'react';
import { loadEvolvingMethods } from '../../methods/evolving/catalogue';
import { CLOCK_SETTINGS, SCHEMES, TIME_SETTINGS } from '../../methods/evolving/timing';
import { settingValues, type Setting, type Settings } from '../../methods/settings';
import { Section } from '../controls/fields';
import { useLoaded } from '../controls/useLoaded';
import { useScene } from '../state/sceneStore';
import { SettingsControls } from './SettingsControls';

/** The power of ten in the middle of the end time's slider. It holds still until the value leaves the slider. */
function useMiddle(end: number): number {
  const [middle, setMiddle] = useState(1);
  if (Math.abs(Math.log10(end / middle)) > 2.001) setMiddle(10 ** Math.round(Math.log10(end)));
  return middle;
}

function withSlider(spec: Setting, low: number, high: number): Setting {
  return spec.kind === 'number' ? { ...spec, slider: [low, high] } : spec;
}

/** The clock of an evolving run, and its scheme unless the lab or the method has its own. */
export default function TimePanel({ hasScheme }: { hasScheme: boolean }): ReactNode {
  const time = useScene((state) => state.scene.time);
  const id = useScene((state) => state.scene.method.id);
  const methods = useLoaded(hasScheme ? loadEvolvingMethods : undefined);
  const values = settingValues(TIME_SETTINGS, time ?? {});
  const end = Number(values.end) > 1e-12 && Number(values.end) <= 1e12 ? Number(values.end) : 1;
  const middle = useMiddle(end);
  const clock: Settings = {
    ...CLOCK_SETTINGS,
    end: withSlider(CLOCK_SETTINGS.end, middle / 100, middle * 100),
    step: withSlider(CLOCK_SETTINGS.step, end / 1e5, end / 5),
  };
  const isStepped = hasScheme && !methods?.find(([other]) => other === id)?.[1].hasOwnStepping;
  const { scheme } = TIME_SETTINGS;
  // The scheme stands above its summary, but the settings below still depend on it.
  const rest = { ...TIME_SETTINGS, ...clock, scheme: { ...scheme, appliesTo: () => false } };
  return (
    <Section title="Time">
      {isStepped && (
        <>
          <SettingsControls section="time" settings={{ scheme }} />
          <p className="note">{SCHEMES[String(values.scheme)]?.summary}</p>
        </>
      )}
      <SettingsControls section="time" settings={isStepped ? rest : clock} />
    </Section>
  );
}
