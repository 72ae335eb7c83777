import { setting, type Setting, type ValuesOf } from '../../methods/settings';

type Values = Record<string, unknown>;

const isOwn = ({ experiment }: Values): boolean => experiment === 'decay' || experiment === 'manufactured';
const isDecay = ({ experiment }: Values): boolean => experiment === 'decay';
const isManufactured = ({ experiment }: Values): boolean => experiment === 'manufactured';
const hasGammas = ({ experiment }: Values): boolean =>
  experiment === 'example-1' || experiment === 'example-2';
const isSolid = (values: Values): boolean =>
  isOwn(values) ? values.dimension === 3 : values.experiment === 'example-6';

const wall = (axis: number, place: string): Setting<'dirichlet' | 'neumann' | 'robin'> =>
  setting.choice({
    label: `Wall at ${place}`,
    help: 'What is given there: u, its outward slope u_n, or u_n + b u.',
    options: { dirichlet: 'Dirichlet', neumann: 'Neumann', robin: 'Robin' },
    initial: 'dirichlet',
    appliesTo: (values) => isOwn(values) && Number(values.dimension) > axis,
  });

const WALLS = {
  left: wall(0, 'x = 0'),
  right: wall(0, 'x = 1'),
  front: wall(1, 'y = 0'),
  back: wall(1, 'y = 1'),
  bottom: wall(2, 'z = 0'),
  top: wall(2, 'z = 1'),
};

export const SETTINGS = {
  experiment: setting.choice({
    label: 'Problem',
    help: 'The first two solve D^α u + a D^β u = κ Δu + f, with your orders and walls.',
    options: {
      decay: 'Free decay',
      manufactured: 'A solution of your own',
      'example-1': 'Example 1: one sine',
      'example-2': 'Example 2: Robin ends',
      'example-3': 'Example 3: order √21',
      'example-4': 'Example 4: a square',
      'example-5': 'Example 5: many modes',
      'example-6': 'Example 6: a cube',
    },
    initial: 'decay',
  }),
  alpha: setting.number({
    label: 'Order α',
    help: '1 is ordinary diffusion and 2 a wave. Below 1, the past holds the decay back.',
    min: 0.1,
    max: 2,
    initial: 0.5,
    appliesTo: isOwn,
  }),
  weight: setting.number({
    label: 'Second term’s weight a',
    help: 'Adds a D^β u to the left side.',
    min: 0,
    max: 10,
    slider: [0, 2],
    initial: 0,
    appliesTo: isOwn,
  }),
  beta: setting.number({
    label: 'Second order β',
    help: 'The lower of the two orders rules the late decay.',
    min: 0.1,
    max: 2,
    initial: 0.3,
    appliesTo: (values) => isOwn(values) && values.weight !== 0,
  }),
  gamma1: setting.number({
    label: 'γ₁',
    help: 'The diffusion term is D^(1 − γ₁) u_xx.',
    min: 0.05,
    max: 1,
    initial: 0.6,
    appliesTo: hasGammas,
  }),
  gamma2: setting.number({
    label: 'γ₂',
    help: 'The loss term is D^(1 − γ₂) u.',
    min: 0.05,
    max: 1,
    initial: 0.9,
    appliesTo: hasGammas,
  }),
  diffusivity: setting.number({
    label: 'Diffusivity κ',
    help: 'Multiplies the Laplacian.',
    min: 1e-3,
    max: 10,
    log: true,
    initial: 0.1,
    appliesTo: isOwn,
  }),
  dimension: setting.number({
    label: 'Dimensions',
    help: 'The unit interval, square or cube.',
    min: 1,
    max: 3,
    whole: true,
    initial: 1,
    appliesTo: isOwn,
  }),
  slice: setting.number({
    label: 'Slice',
    help: 'Where the cube is cut, to the nearest 24th.',
    min: 0,
    max: 1,
    initial: 0.5,
    appliesTo: isSolid,
  }),
  sliceAxis: setting.choice({
    label: 'Slice across',
    help: 'The coordinate that is constant on the slice.',
    options: { x: 'x', y: 'y', z: 'z' },
    initial: 'z',
    appliesTo: isSolid,
  }),
  slowestMode: setting.toggle({
    label: 'Start from the slowest mode',
    help: 'It suits the walls, whichever they are, and keeps its shape as it decays.',
    initial: false,
    appliesTo: isDecay,
  }),
  start: setting.formula({
    label: 'u at t = 0',
    help: 'In x, y and z; a coordinate that the box lacks is 0.5. Above order 1, u starts at rest.',
    initial: 'sin(pi x) sin(pi y) sin(pi z) + 0.5 sin(5 pi x) sin(5 pi y) sin(5 pi z)',
    appliesTo: (values) => isDecay(values) && !values.slowestMode,
  }),
  shape: setting.formula({
    label: 'Shape s',
    help: 'The solution is (1 + t^p) s(x, y, z). The source and all data follow from it.',
    initial: 'exp(x y) cos(2 x + z)',
    appliesTo: isManufactured,
  }),
  power: setting.number({
    label: 'Power p',
    help: 'Time is exact when p is the highest order plus a multiple of σ, up to (M − 1) σ.',
    min: 1,
    max: 6,
    initial: 2,
    appliesTo: isManufactured,
  }),
  ...WALLS,
  transfer: setting.number({
    label: 'Robin coefficient b',
    help: 'A small one insulates; a large one pins the value.',
    min: 0.01,
    max: 1000,
    log: true,
    initial: 1,
    appliesTo: (values) => isOwn(values) && Object.keys(WALLS).some((key) => values[key] === 'robin'),
  }),
  outside: setting.formula({
    label: 'Wall data g',
    help: 'Each wall holds u = g, u_n = g_n or u_n + b u = g_n + b g, for this formula in x, y and z.',
    initial: '0',
    appliesTo: isDecay,
  }),
  harmonics: setting.numberOrAuto({
    label: 'Harmonics N',
    help: 'Along each axis. Auto is 32, 16 or 8 in one, two or three dimensions.',
    min: 1,
    max: 512,
    whole: true,
    slider: [1, 64],
    initial: 'auto',
  }),
  terms: setting.number({
    label: 'Müntz terms M',
    help: 'How many powers of t each mode may use.',
    min: 1,
    max: 30,
    whole: true,
    initial: 24,
  }),
  sigma: setting.number({
    label: 'Exponent step σ',
    help: 'The gap between those powers. Small suits a sudden start, and large suits a wave.',
    min: 0.05,
    max: 2,
    slider: [0.05, 1],
    initial: 0.5,
  }),
  endTime: setting.number({
    label: 'End time',
    help: 'One fit covers all times up to this one.',
    min: 0.01,
    max: 100,
    log: true,
    initial: 1,
    appliesTo: isOwn,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
