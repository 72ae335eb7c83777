import type { ReactNode } from 'react';
import { settingValues, type Range, type Setting, type Settings } from '../../methods/settings';
import { KERNELS, type KernelId } from '../../stencils/kernels';
import { Choice, Fold, Toggle, optionsOf } from '../controls/fields';
import { FormulaInput } from '../controls/FormulaInput';
import { Slider } from '../controls/Slider';
import { useShown } from '../state/runStore';
import { changeScene, useScene } from '../state/sceneStore';
import { frameEpsilonRange } from '../state/sweep';
import { KernelPlot } from './KernelPlot';

interface ControlProps {
  name: string;
  path: string;
  spec: Setting;
  value: unknown;
}

/** On "auto" it shows the value that was chosen, which a frame reports as the metric of the same name. */
function AutoSlider({ name, path, spec, value }: ControlProps & { spec: Range }): ReactNode {
  const frame = useShown()?.frame;
  const { label, help, min, max, whole, log } = spec;
  const [low, high] =
    spec.slider ??
    (name !== 'epsilon' ? [min, max] : frame?.metrics.spacing ? frameEpsilonRange(frame) : [0.1, 100]);
  const number = typeof value === 'number' ? value : (frame?.metrics[name] ?? low);
  const isAuto = value === 'auto';
  return (
    <Slider
      {...{ label, help, min, max, whole, log, low, high }}
      value={number}
      onChange={(next) => changeScene({ [path]: next }, path)}
    >
      <button
        className="chip"
        aria-pressed={isAuto}
        aria-label={`Auto: ${label}`}
        onClick={() => changeScene({ [path]: isAuto ? Number(number.toPrecision(4)) : 'auto' })}
      >
        Auto
      </button>
    </Slider>
  );
}

function Control(props: ControlProps): ReactNode {
  const { path, spec, value } = props;
  const { label, help } = spec;
  const onChange = (next: unknown): void => changeScene({ [path]: next }, path);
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
          {spec.kind === 'kernel' && Object.hasOwn(KERNELS, String(value)) && (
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
          <FormulaInput label={label} path={path} value={String(value)} />
        </div>
      );
    case 'data':
      return <p className="note">{help}</p>;
  }
}

/** Controls for any method's or lab's settings. */
export function SettingsControls({
  section,
  settings,
}: {
  section: 'method' | 'params';
  settings: Settings;
}): ReactNode {
  const values = settingValues(
    settings,
    useScene((state) => state.scene[section]),
  );
  const controls = (areRare: boolean): ReactNode[] =>
    Object.entries(settings)
      .filter(([, spec]) => !!spec.rare === areRare && (spec.appliesTo?.(values) ?? true))
      .map(([name, spec]) => (
        <Control key={name} name={name} path={`${section}.${name}`} spec={spec} value={values[name]} />
      ));
  const rare = controls(true);
  return (
    <>
      {controls(false)}
      {rare.length > 0 && <Fold title="More">{rare}</Fold>}
    </>
  );
}
