import { useEffect, useRef, type ReactNode } from 'react';
import { Segmented } from '../controls/buttons';
import { Choice, Section } from '../controls/fields';
import type { MethodOption } from '../panels/methodOptions';
import { SettingsControls } from '../panels/SettingsControls';
import { useOffered } from '../state/hidden';
import { changeEntrants } from './choosing';
import { useCompare } from './compareStore';
import { methodOf, type Catalogue, type Entrant } from './entrants';
import { Letter } from './Letter';
import { currentPanes } from './panes';

interface ComparedProps {
  methods: Catalogue;
  options: MethodOption[];
  compared: Entrant[];
}

/** The Method panel during a comparison: the settings of one entrant at a time. */
export function ComparedSettings({ methods, options, compared }: ComparedProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const index = useCompare(({ chosen }) => Math.min(chosen, compared.length - 1));
  useCompare((state) => state.version);
  useEffect(
    () =>
      useCompare.subscribe(({ reveals }, before) => {
        if (reveals === before.reveals) return;
        element.current?.querySelector('details')?.setAttribute('open', '');
        // A frame on, the panel has the height of the new settings.
        requestAnimationFrame(() => {
          element.current?.scrollIntoView({ block: 'nearest' });
          element.current?.querySelector('select')?.focus();
        });
      }),
    [],
  );
  const offers = useOffered();
  const method = methodOf(methods, compared[index]);
  const section = `compare.${index}`;
  return (
    <div ref={element}>
      <Section title="Methods compared">
        <Segmented
          label="Pane"
          options={compared.map((_, i) => [String(i), <Letter key={i} index={i} />])}
          value={String(index)}
          onChange={(chosen) => useCompare.setState({ chosen: Number(chosen) })}
        />
        {offers('method.id') && (
          <Choice
            label="Method"
            help={method?.summary}
            options={options}
            value={compared[index].id}
            onChange={(id) => changeEntrants({ [section]: { id } })}
          />
        )}
        {method && (
          <SettingsControls
            key={section}
            section={section}
            settings={method.settings}
            source={{
              frame: () => currentPanes()[index]?.frame,
              change: (path, value) => changeEntrants({ [path]: value }, path),
            }}
          />
        )}
      </Section>
    </div>
  );
}
