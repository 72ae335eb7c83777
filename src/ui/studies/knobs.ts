import { MAX_NODES, MIN_NODES } from '../../geometry/nodes/nodeSet';
import { withNodeCount } from '../../labs/equation/refinement';
import type { Lab } from '../../labs/lab';
import { withChanges } from '../../labs/paths';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { clamp, geometricRange } from '../../math/vector';
import { CLOCK_SETTINGS, TIME_SETTINGS } from '../../methods/evolving/timing';
import { settingValues, type Settings } from '../../methods/settings';
import type { MethodEntry } from './catalogue';
import { sceneKind, type SceneKind } from './sceneKind';

export const NODES = 'nodes.count';

/** A number of a scene that can be swept. */
export interface Knob {
  path: string;
  label: string;
  /** Unset while it is left to be chosen and the run does not report the choice. */
  value?: number;
  /** The range that a sweep starts with, and the limits of what may be typed. */
  usual: [low: number, high: number];
  min: number;
  max: number;
  whole?: boolean;
  log?: boolean;
}

/** What the scene on show came to. */
export interface Solved {
  nodes: number;
  metrics: Record<string, number>;
  epsilonRange: [low: number, high: number];
}

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** The knob with its usual range between these shares of its value. */
function aboutValue(knob: Knob, shares?: Knob['usual']): Knob {
  const { value, min, max } = knob;
  if (!shares || !value) return knob;
  const [low, high] = shares.map((share) => clamp(rounded(share * value, 3), min, max));
  return { ...knob, usual: [low, high] };
}

function settingKnobs(
  section: 'method' | 'params' | 'time',
  settings: Settings,
  scene: Scene,
  solved: Solved,
): Knob[] {
  const values = settingValues(settings, scene[section] ?? {});
  return Object.entries(settings).flatMap(([name, spec]): Knob[] => {
    if (spec.kind !== 'number' && spec.kind !== 'number-or-auto') return [];
    if (!(spec.appliesTo?.(values) ?? true)) return [];
    const { label, min, max, whole, log, slider, sweptShares } = spec;
    const [low, high] = solved.epsilonRange.map((end) => rounded(end, 2));
    const usual = slider ?? (name === 'epsilon' && low < high ? [low, high] : [min, max]);
    const value = typeof values[name] === 'number' ? values[name] : solved.metrics[name];
    return [
      aboutValue({ path: `${section}.${name}`, label, value, usual, min, max, whole, log }, sweptShares),
    ];
  });
}

/** The step first. It and the end start round their present values, since their sliders reach runs of hours. */
function timeKnobs(scene: Scene, method: MethodEntry | undefined, solved: Solved): Knob[] {
  const { step, ...others } = method?.hasOwnStepping ? CLOCK_SETTINGS : TIME_SETTINGS;
  const shares: Record<string, Knob['usual']> = { 'time.step': [1 / 4, 4], 'time.end': [1 / 10, 1] };
  return settingKnobs('time', { step, ...others }, scene, solved)
    .filter(({ path }) => path !== 'time.frames')
    .map((knob) => aboutValue(knob, shares[knob.path]));
}

function constantKnob(name: string, { constants, ranges }: Scene): Knob {
  const value = constants[name];
  const stored = Object.hasOwn(ranges, name) && ranges[name][0] < ranges[name][1] && ranges[name];
  const usual = stored || (value ? [Math.min(0, 2 * value), Math.max(0, 2 * value)] : [-1, 1]);
  return { path: `constants.${name}`, label: `Constant ${name}`, value, usual, min: -1e12, max: 1e12 };
}

/** Its usual range ends near the present count where that is large, and never past what solves quickly. */
function nodeKnob(present: number, max: number, { isEvolving, isOnInterval }: SceneKind): Knob {
  const quick = isOnInterval ? 120 : max < 20_000 || isEvolving ? 600 : 4000;
  const high = Math.min(max, Math.max(rounded(present, 2), quick));
  const usual: Knob['usual'] = [clamp(rounded(high / 12, 1), MIN_NODES, high), high];
  return { path: NODES, label: 'Nodes', value: present, usual, min: MIN_NODES, max, whole: true, log: true };
}

/** All that can be swept in a scene, the shape parameter first where there is one. */
export function knobsOf(
  scene: Scene,
  lab: Pick<Lab, 'uses' | 'settings'>,
  method: MethodEntry | undefined,
  solved: Solved,
): Knob[] {
  const kind = sceneKind(scene);
  const knobs = [
    ...(kind.isEvolving ? timeKnobs(scene, method, solved) : []),
    ...settingKnobs('method', method?.settings ?? {}, scene, solved),
    ...settingKnobs('params', lab.settings, scene, solved),
    ...Object.keys(scene.constants).map((name) => constantKnob(name, scene)),
    ...(lab.uses.includes('nodes') ? [nodeKnob(solved.nodes, method?.maxNodes ?? MAX_NODES, kind)] : []),
  ];
  const isEpsilon = ({ path }: Knob): number => Number(path === 'method.epsilon');
  return knobs.sort((a, b) => isEpsilon(b) - isEpsilon(a));
}

export interface Span {
  from: number;
  to: number;
  steps: number;
  log: boolean;
}

/** Ascending. A knob of whole numbers may get fewer values than were asked for. */
export function spanValues({ from, to, steps, log }: Span, whole = false): number[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  if (low === high) throw new UserError('A sweep needs two different ends.');
  if (log && low <= 0) throw new UserError('A sweep in equal ratios needs both ends above zero.');
  const values = log
    ? geometricRange(low, high, steps)
    : Array.from({ length: steps }, (_, i) => (low * (steps - 1 - i) + high * i) / (steps - 1));
  return [
    ...new Set(values.map((value) => clamp(whole ? Math.round(value) : rounded(value, 12), low, high))),
  ];
}

/** `present` is the scene's number of nodes, by which a typed spacing is scaled. */
export function withKnob(scene: Scene, path: string, value: number, present: number): Scene {
  return path === NODES ? withNodeCount(scene, present, value) : withChanges(scene, { [path]: value });
}
