import { evolves } from '../../labs/equation/kind';
import type { Lab } from '../../labs/lab';
import type { Scene } from '../../labs/scene';
import { CLOCK_SETTINGS, TIME_SETTINGS } from '../../methods/evolving/timing';
import { settingValues, type Settings } from '../../methods/settings';
import { covers } from '../state/hidden';

/** Its name in `scene.hidden`, and its label. */
export type Control = [name: string, label: string];

export interface ControlGroup {
  name: string;
  label: string;
  members: Control[];
}

/** Those that take effect now, and those that are hidden already. */
function settingControls(scene: Scene, section: 'params' | 'method' | 'time', settings: Settings): Control[] {
  const values = settingValues(settings, scene[section] ?? {});
  return Object.entries(settings)
    .filter(
      ([name, spec]) => (spec.appliesTo?.(values) ?? true) || scene.hidden?.includes(`${section}.${name}`),
    )
    .map(([name, { label }]) => [`${section}.${name}`, label]);
}

/** All that can be hidden of a scene, from what its lab and its method declare. */
export function controlGroups(scene: Scene, lab: Lab, method: Settings, tools: Control[]): ControlGroup[] {
  const uses = (part: Lab['uses'][number]): boolean => lab.uses.includes(part);
  const group = (name: string, label: string, members: Control[] = []): ControlGroup => ({
    name,
    label,
    members,
  });
  const constants = Object.keys(scene.constants).map((name): Control => [`constants.${name}`, name]);
  const params = settingControls(scene, 'params', lab.settings);
  const hasScheme = uses('equation') && evolves(scene);
  const time = settingControls(scene, 'time', hasScheme ? TIME_SETTINGS : CLOCK_SETTINGS);
  return [
    uses('equation') && group('equation', 'Equation'),
    (uses('equation') || uses('boundary')) &&
      constants.length > 0 &&
      group('constants', 'Constants', constants),
    params.length > 0 && group('params', 'Model', params),
    (hasScheme || uses('time')) && group('time', 'Time', time),
    uses('domain') && group('domain', uses('boundary') ? 'Domain and boundary' : 'Domain'),
    uses('nodes') && group('nodes', 'Nodes'),
    uses('method') &&
      group('method', 'Method', [
        ['method.id', 'Choice of method'],
        ...settingControls(scene, 'method', method),
      ]),
    group('tools', 'Tools', tools),
    group('cards', 'Beside the picture', [
      ['cards.lesson', 'Built-in lesson'],
      ['cards.examine', 'Examine'],
      ['cards.studies', 'Sweeps and studies'],
    ]),
  ].filter((one) => one !== false);
}

/** The list with a group, or one of its members, shown or hidden. Showing one member of a hidden group shows it alone. */
export function withShown(hidden: string[], group: ControlGroup, name: string, isShown: boolean): string[] {
  const rest = hidden.filter((other) => !covers([name], other));
  if (!isShown) return [...rest, name];
  if (!rest.includes(group.name)) return rest;
  const siblings = group.members.map(([member]) => member).filter((member) => member !== name);
  return [...rest.filter((other) => !covers([group.name], other)), ...siblings];
}
