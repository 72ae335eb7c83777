import type { ReactNode } from 'react';
import type { Frame } from '../../labs/frame';
import { valueAt } from '../../labs/paths';
import { settingValues, type Range, type Setting, type Settings } from '../../methods/settings';
import { KERNELS, type KernelId } from '../../stencils/kernels';
import { Choice, Fold, Toggle, optionsOf } from '../controls/fields';
import { FormulaInput } from '../controls/FormulaInput';
import { Slider } from '../controls/Slider';
import { useOffered } from '../state/hidden';
import { useShown } from '../state/runStore';
import { changeScene, useScene } from '../state/sceneStore';
import { frameEpsilonRange } from '../state/sweep';
import { KernelPlot } from './KernelPlot';

/** Settings that stand elsewhere in the scene than under `method` or `params`. */
export interface SettingsSource {
  /** The run that they gave. */
  frame(): Frame | undefined;
  change(path: string, value: unknown): void;
}

interface ControlProps {
  name: string;
  path: string;
  spec: Setting;
  value: unknown;
  source?: SettingsSource;
  onChange(value: unknown): void;
}

/** On "auto" it shows the value that was chosen, which a frame reports as the metric of the same name. */
function AutoSlider({ name, spec, value, source, onChange }: ControlProps & { spec: Range }): ReactNode {
  const now = useShown();
  const frame = source ? source.frame() : now?.frame;
  const { label, help, min, max, whole, log } = spec;
  const [low, high] =
    spec.slider ??
    (name !== 'epsilon' ? [min, max] : frame?.metrics.spacing ? frameEpsilonRange(frame) : [0.1, 100]);
  const number = typeof value === 'number' ? value : (frame?.metrics[name] ?? low);
  const isAuto = value === 'auto';
  return (
    <Slider {...{ label, help, min, max, whole, log, low, high }} value={number} onChange={onChange}>
      <button
        className="chip"
        aria-pressed={isAuto}
        aria-label={`Auto: ${label}`}
        onClick={() => onChange(isAuto ? Number(number.toPrecision(4)) : 'auto')}
      >
        Auto
      </button>
    </Slider>
  );
}

function Control(props: ControlProps): ReactNode {
  const { path, spec, value, source, onChange } = props;
  const { label, help } = spec;
  switch (spec.kind) {
    case 'number': {
      const { min, max, whole, log, slider: [low, high] = [min, max] } = spec;
      return <Slider {...{ label, help, min, max, whole, log, low, high, onChange }} value={Number(value)} />;
    }
    case 'number-or-auto':
      return <AutoSlider {...props} spec={spec} />;
    case 'choice':
    case 'kernel':
      return (
        <>
          <Choice {...{ label, help, onChange }} options={optionsOf(spec.options)} value={String(value)} />
          {spec.kind === 'kernel' && !source && Object.hasOwn(KERNELS, String(value)) && (
            <KernelPlot kernel={KERNELS[value as KernelId]} />
          )}
        </>
      );
    case 'toggle':
      return <Toggle {...{ label, help, onChange }} value={!!value} />;
    case 'formula':
      return (
        <div title={help}>
          <span className="label">{label}</span>
          <FormulaInput
            label={label}
            path={path}
            value={String(value)}
            isEquation={spec.isEquation}
            onChange={onChange}
          />
        </div>
      );
    case 'data':
      return (
        <>
          <p className="note">{help}</p>
          {spec.reset && <button onClick={() => onChange(undefined)}>{spec.reset}</button>}
        </>
      );
  }
}

/** Controls for any method's or lab's settings. */
export function SettingsControls({
  section,
  settings,
  source,
}: {
  /** The settings' place in the scene, such as `method` or `params`. */
  section: string;
  settings: Settings;
  source?: SettingsSource;
}): ReactNode {
  const own = useScene((state) => valueAt(state.scene, section)) as Record<string, unknown> | undefined;
  const values = settingValues(settings, own ?? {});
  const offers = useOffered();
  // A compared method's settings are hidden with the scene's own.
  const group = source ? 'method' : section;
  const controls = (areRare: boolean): ReactNode[] =>
    Object.entries(settings)
      .filter(([, spec]) => !!spec.rare === areRare && (spec.appliesTo?.(values) ?? true))
      .filter(([name]) => offers(`${group}.${name}`))
      .map(([name, spec]) => {
        const path = `${section}.${name}`;
        const onChange = (next: unknown): void =>
          source ? source.change(path, next) : changeScene({ [path]: next }, path);
        return <Control key={name} {...{ name, path, spec, source, onChange }} value={values[name]} />;
      });
  const rare = controls(true);
  return (
    <>
      {controls(false)}
      {rare.length > 0 && <Fold title="More">{rare}</Fold>}
    </>
  );
}
