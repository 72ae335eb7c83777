import type { Point } from '../../geometry/shapes';
import { PATCH_SETTINGS } from '../../methods/evolving/lines/patchSettings';
import { setting, type ValuesOf } from '../../methods/settings';
import { bedFault } from './bed';

const when =
  (key: string, value: string) =>
  (values: Record<string, unknown>): boolean =>
    values[key] === value;

/** Of each experiment's channel, in metres. */
export const LENGTHS = { stream: 25, 'dam-break': 10, friction: 1000 };
export const RESERVOIR_LEVEL = 0.005;
export const NODE_LIMITS = { min: 21, max: 4001 };
export const MAX_VISCOSITY = 1000;

const BED_HELP = 'Points that the bed passes through. Drag them on the picture, or add more with Draw bed.';

export const SETTINGS = {
  experiment: setting.choice({
    label: 'Experiment',
    help: 'The channel, how its water starts, and what holds at its ends.',
    options: { stream: 'Stream over a bed', 'dam-break': 'Dam break', friction: 'Long rough channel' },
    initial: 'stream',
  }),
  viscosity: setting.numberOrAuto({
    label: 'Viscosity μ',
    help: 'Artificial, in m²/s; it acts while the water runs. Auto is in proportion to the spacing.',
    min: 0,
    max: MAX_VISCOSITY,
    log: true,
    slider: [1e-4, 10],
    initial: 'auto',
  }),
  inflow: setting.number({
    label: 'Inflow q₀',
    help: 'The discharge at the left end, in m²/s.',
    min: 0,
    max: 20,
    slider: [0, 5],
    initial: 0.18,
    appliesTo: when('experiment', 'stream'),
  }),
  outletLevel: setting.number({
    label: 'Outlet level',
    help: 'The surface at the start, and at the right end while the flow there is subcritical.',
    min: 0.01,
    max: 10,
    slider: [0.25, 2.5],
    initial: 0.33,
    appliesTo: when('experiment', 'stream'),
  }),
  roughness: setting.number({
    label: 'Roughness n',
    help: 'Manning’s coefficient: about 0.012 for concrete, and 0.035 for a river.',
    min: 0,
    max: 0.1,
    initial: 0,
    appliesTo: when('experiment', 'stream'),
  }),
  bed: setting.data<Point[]>({
    label: 'Bed',
    help: BED_HELP,
    initial: [
      [8, 0],
      [10, 0.2],
      [12, 0],
    ],
    fault: bedFault,
    appliesTo: when('experiment', 'stream'),
  }),
  tailLevel: setting.number({
    label: 'Level below the dam',
    help: `In metres. The reservoir stands at ${RESERVOIR_LEVEL}.`,
    min: 1e-6,
    max: RESERVOIR_LEVEL,
    log: true,
    slider: [1e-4, RESERVOIR_LEVEL],
    initial: 0.001,
    appliesTo: when('experiment', 'dam-break'),
  }),
  damBed: setting.data<Point[]>({
    label: 'Bed',
    help: BED_HELP,
    initial: [],
    fault: bedFault,
    appliesTo: when('experiment', 'dam-break'),
  }),
  regime: setting.choice({
    label: 'Regime',
    help: 'The steady flow that the bed is shaped to carry.',
    options: { subcritical: 'Subcritical', supercritical: 'Supercritical', jump: 'With a jump' },
    initial: 'subcritical',
    appliesTo: when('experiment', 'friction'),
  }),
  scheme: setting.choice({
    label: 'Derivatives',
    help: 'The three methods differ only in their two derivative matrices.',
    options: { 'rbf-fd': 'RBF-FD', kansa: 'Kansa', 'partition-of-unity': 'Partition of unity' },
    initial: 'rbf-fd',
  }),
  nodes: setting.number({
    label: 'Nodes',
    help: 'Evenly spaced along the channel.',
    ...NODE_LIMITS,
    whole: true,
    log: true,
    slider: [51, 1001],
    initial: 201,
  }),
  stencil: setting.number({
    label: 'Stencil size',
    help: 'The nearest nodes that each derivative uses.',
    min: 3,
    max: 101,
    whole: true,
    slider: [3, 21],
    initial: 7,
    appliesTo: when('scheme', 'rbf-fd'),
  }),
  shape: setting.numberOrAuto({
    label: 'Shape ε Δx',
    help: 'The shape parameter times the spacing. Auto is 0.1 for RBF-FD and 0.3 for Kansa.',
    min: 1e-3,
    max: 10,
    log: true,
    slider: [0.05, 1],
    initial: 'auto',
    appliesTo: ({ scheme }) => scheme !== 'partition-of-unity',
  }),
  patchWidth: { ...PATCH_SETTINGS.patchWidth, appliesTo: when('scheme', 'partition-of-unity') },
  overlap: { ...PATCH_SETTINGS.overlap, appliesTo: when('scheme', 'partition-of-unity') },
  endTime: setting.numberOrAuto({
    label: 'End time',
    help: 'In seconds. Auto is 200 for the stream, 6 for the dam and 1,500 for the long channel.',
    min: 0.01,
    max: 1e5,
    log: true,
    slider: [1, 3000],
    initial: 'auto',
  }),
  smoothSurface: setting.toggle({
    label: 'Smooth the surface',
    help: 'Viscosity acts on h + b rather than on the depth h, and so disturbs still water far less.',
    initial: false,
    rare: true,
  }),
  splitFriction: setting.toggle({
    label: 'Split off friction',
    help: 'Friction takes a step of its own before each Runge-Kutta step, as in the paper.',
    initial: false,
    rare: true,
    appliesTo: ({ experiment }) => experiment !== 'dam-break',
  }),
  constant: setting.toggle({
    label: 'Add a constant',
    help: 'Makes each stencil exact for level water. The paper has none.',
    initial: true,
    rare: true,
    appliesTo: when('scheme', 'rbf-fd'),
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
