import type { Point } from '../../geometry/shapes';
import { setting, type ValuesOf } from '../../methods/settings';
import type { EdgeMarks } from '../lab';

export const METHODS = { modified: 'M-RPIM', rpim: 'RPIM', elements: 'Q4' };
export type MethodId = keyof typeof METHODS;
export const MODES = 12;

export const EDGES: EdgeMarks = {
  kinds: [
    { name: 'free', label: 'Free', colour: 'free', template: 'free' },
    { name: 'clamped', label: 'Clamped', colour: 'dirichlet', template: 'clamped' },
  ],
  kindOf: (condition) => EDGES.kinds.find(({ name }) => name === condition.trim().toLowerCase())?.name,
};

const isMeshless = ({ method }: Record<string, unknown>): boolean => method !== 'elements';

export const SETTINGS = {
  mode: setting.number({
    label: 'Mode',
    help: 'Counted from the lowest frequency, without rigid motions.',
    min: 1,
    max: MODES,
    whole: true,
    initial: 1,
  }),
  method: setting.choice({
    label: 'Method',
    help: 'Radial point interpolation (RPIM), its modified form (M-RPIM), or four-node elements (Q4).',
    options: { all: 'All three', ...METHODS },
    initial: 'all',
  }),
  spacing: setting.numberOrAuto({
    label: 'Spacing h',
    help: 'The side of a cell, in metres. Auto gives about 400 cells.',
    min: 1e-9,
    max: 1e9,
    log: true,
    slider: [5e-4, 1],
    sweptShares: [1 / 2, 2],
    initial: 'auto',
  }),
  support: setting.number({
    label: 'Support',
    help: 'Half the width of the box that picks the nodes, in spacings. The Support box tool shows it.',
    min: 1.5,
    max: 3.5,
    initial: 2.5,
    appliesTo: isMeshless,
  }),
  gauss: setting.number({
    label: 'Gauss order',
    help: 'Points each way in a cell. Q4 always takes 2.',
    min: 2,
    max: 8,
    whole: true,
    initial: 6,
    appliesTo: isMeshless,
  }),
  cell: setting.place<Point | null>({
    label: 'Cell on show',
    help: 'Drag the dot to another cell. Rings mark the nodes in use at the Gauss point.',
    initial: null,
    reset: 'Hide the box and swing',
    appliesTo: ({ cell }) => cell !== null,
  }),
  young: setting.number({
    label: 'Young’s modulus',
    help: 'In pascals. Frequencies grow as its square root.',
    min: 1e-6,
    max: 1e15,
    log: true,
    slider: [1e6, 1e12],
    initial: 2.1e11,
  }),
  poisson: setting.number({
    label: 'Poisson’s ratio',
    help: 'How much the plate narrows as it is stretched.',
    min: 0,
    max: 0.5,
    initial: 0.3,
  }),
  density: setting.number({
    label: 'Density',
    help: 'In kilograms per cubic metre.',
    min: 1e-6,
    max: 1e9,
    log: true,
    slider: [1, 2e4],
    initial: 8000,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
