import { setting, type ValuesOf } from '../../methods/settings';

type Values = Record<string, unknown>;

const isOnDisc = ({ example }: Values): boolean => example !== 'steady';
const isControl = ({ example }: Values): boolean => example === 'control';
const isForced = (values: Values): boolean => isControl(values) && values.force !== 'none';

export const PATCH_RADII = { min: 0.15, max: 1 };

export const SETTINGS = {
  example: setting.choice({
    label: 'Experiment',
    help: 'The last two have exact solutions.',
    options: {
      control: 'Brake a vortex',
      manufactured: 'Manufactured flow in a disc',
      steady: 'Steady flow in a square',
    },
    initial: 'control',
  }),
  wall: setting.choice({
    label: 'Wall',
    help: 'A no-slip wall sets the velocity. A slip wall lets nothing through and exerts no shear.',
    options: { 'no-slip': 'No slip', slip: 'Slip' },
    initial: 'no-slip',
    appliesTo: isOnDisc,
  }),
  force: setting.choice({
    label: 'Control force',
    help: 'The directions in which the patch may push.',
    options: { both: 'Both components', x: 'Along x only', y: 'Along y only', none: 'None' },
    initial: 'both',
    appliesTo: isControl,
  }),
  penalty: setting.number({
    label: 'Penalty 1/c₁',
    help: 'The price of motion left at the end, against that of the force.',
    min: 1,
    max: 1e5,
    log: true,
    initial: 300,
    appliesTo: isForced,
  }),
  patchRadius: setting.number({
    label: 'Patch radius',
    help: 'The force acts within this circle, whose square handle also sets it.',
    ...PATCH_RADII,
    initial: 0.5,
    appliesTo: isForced,
  }),
  patchX: setting.number({
    label: 'Patch centre x',
    help: 'Or drag the round handle.',
    min: -1,
    max: 1,
    initial: 0,
    rare: true,
    appliesTo: isForced,
  }),
  patchY: setting.number({
    label: 'Patch centre y',
    help: 'Or drag the round handle.',
    min: -1,
    max: 1,
    initial: 0,
    rare: true,
    appliesTo: isForced,
  }),
  scheme: setting.choice({
    label: 'Method',
    help: 'The paper collocates, globally or locally. Only the Galerkin modes are sound for control at a slip wall.',
    options: { modes: 'Galerkin modes', global: 'Global collocation', local: 'Local Hermite (LHI)' },
    initial: 'modes',
  }),
  kernel: setting.choice({
    label: 'Kernel',
    help: 'The radial function in which the stream function is expanded.',
    options: { 'inverse-multiquadric': 'Inverse multiquadric', gaussian: 'Gaussian' },
    initial: 'inverse-multiquadric',
    rare: true,
  }),
  epsilon: setting.number({
    label: 'Shape parameter ε',
    help: 'Smaller is flatter: more accurate, until round-off takes over.',
    min: 0.01,
    max: 5,
    log: true,
    initial: 1.2,
  }),
  digits: setting.choice({
    label: 'Arithmetic',
    help: 'Flat kernels need long numbers to solve their matrices. Only local stencils can take 77 digits.',
    options: { double: '16 digits', 'double-double': '32 digits', long: '77 digits' },
    initial: 'double',
    appliesTo: ({ scheme }) => scheme !== 'modes',
  }),
  rings: setting.number({
    label: 'Rings of nodes',
    help: 'Ring k holds 6k nodes, so 7 rings make 169 nodes and 10 make 331.',
    min: 4,
    max: 24,
    slider: [4, 10],
    whole: true,
    initial: 7,
    appliesTo: isOnDisc,
  }),
  side: setting.number({
    label: 'Nodes on a side',
    help: 'The nodes form a square grid.',
    min: 6,
    max: 40,
    slider: [6, 20],
    whole: true,
    initial: 12,
    appliesTo: (values) => !isOnDisc(values),
  }),
  stencil: setting.number({
    label: 'Stencil size',
    help: 'The nearest nodes, each of which brings up to four conditions.',
    min: 9,
    max: 80,
    whole: true,
    initial: 30,
    appliesTo: ({ scheme }) => scheme === 'local',
  }),
  viscosity: setting.number({
    label: 'Viscosity μ',
    help: 'How fast the flow decays by itself.',
    min: 1e-6,
    max: 10,
    slider: [0.01, 10],
    log: true,
    initial: 1,
  }),
  step: setting.number({
    label: 'Time step',
    help: 'Of the second-order backward formula. It is shortened to land on the end.',
    min: 1e-4,
    max: 0.1,
    slider: [1e-3, 0.1],
    log: true,
    initial: 0.005,
    appliesTo: isOnDisc,
  }),
  endTime: setting.numberOrAuto({
    label: 'End time',
    help: 'Auto is 0.25 for the vortex and 1 for the manufactured flow.',
    min: 0.01,
    max: 5,
    log: true,
    initial: 'auto',
    rare: true,
    appliesTo: isOnDisc,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
