import { setting, type ValuesOf } from '../../methods/settings';
import { EVOLUTION_SETTINGS, NETWORK_SETTINGS } from './network/settings';

type Values = Record<string, unknown>;

const isTyped = ({ surface }: Values): boolean => surface === 'typed';
const hasSource = ({ task }: Values): boolean => task !== 'modes';
const usesGhosts = ({ task }: Values): boolean => task !== 'network';
const isGridded = (values: Values): boolean => usesGhosts(values) && values.cloud === 'grid';

export const MIN_POINTS = 200;
export const MAX_POINTS = 20_000;
export const MAX_MODE = 63;

export const SETTINGS = {
  task: setting.choice({
    label: 'Task',
    help: 'Modes solve −Δu = λu on the surface. The others solve −Δu + b·∇u + g = f there.',
    options: { modes: 'Eigenmodes', poisson: 'Poisson, by ghost points', network: 'Poisson, by a network' },
    initial: 'modes',
  }),
  surface: setting.choice({
    label: 'Surface',
    help: 'The sphere has radius 1, as has the circle through the middle of the torus’s tube.',
    options: {
      sphere: 'Sphere',
      torus: 'Torus',
      cdp: 'Constant distance product',
      bretzel: 'Bretzel2',
      orthocircle: 'Orthocircle',
      cell: 'Red blood cell',
      tooth: 'Tooth',
      typed: 'Typed',
    },
    initial: 'sphere',
  }),
  tube: setting.number({
    label: 'Tube radius',
    help: 'The radius of the torus’s cross-section.',
    min: 0.15,
    max: 0.85,
    initial: 1 / 3,
    appliesTo: ({ surface }) => surface === 'torus',
  }),
  formula: setting.formula({
    label: 'F(x, y, z)',
    help: 'The surface is where this is zero. It must be smooth and closed.',
    initial: 'x^4 + y^4 + z^4 - 1',
    appliesTo: isTyped,
  }),
  reach: setting.number({
    label: 'Box half-width',
    help: 'The surface is sought where |x|, |y| and |z| are all less than this.',
    min: 0.01,
    max: 100,
    log: true,
    slider: [0.5, 5],
    initial: 2,
    appliesTo: isTyped,
  }),
  cloud: setting.choice({
    label: 'Cloud',
    help: 'A grid’s points near the surface, moved onto it, fall in clumps, and some coincide.',
    options: { even: 'Even', grid: 'From a grid', random: 'Random' },
    initial: 'even',
    appliesTo: usesGhosts,
  }),
  pitch: setting.number({
    label: 'Grid spacing',
    help: 'Grid points within 1.5 spacings of the surface are moved onto it.',
    min: 1e-4,
    max: 100,
    log: true,
    slider: [0.06, 0.4],
    initial: 0.2,
    appliesTo: isGridded,
  }),
  points: setting.number({
    label: 'Points',
    help: 'How many points are spread over the surface.',
    min: MIN_POINTS,
    max: MAX_POINTS,
    whole: true,
    log: true,
    slider: [200, 8000],
    initial: 1500,
    appliesTo: (values) => !isGridded(values),
  }),
  mode: setting.number({
    label: 'Mode',
    help: 'Counted up from the lowest. Mode 0 is the constant, with λ = 0.',
    min: 0,
    max: MAX_MODE,
    whole: true,
    initial: 12,
    appliesTo: ({ task }) => task === 'modes',
  }),
  ...EVOLUTION_SETTINGS,
  manufacture: setting.toggle({
    label: 'Make f from an exact solution',
    help: 'The source is derived from the solution that you type, so the error is known.',
    initial: true,
    appliesTo: hasSource,
  }),
  exact: setting.formula({
    label: 'Exact solution',
    help: 'A formula in x, y and z, and in t if the problem depends on time.',
    initial: 'sin(x)*sin(y)*sin(z)',
    appliesTo: (values) => hasSource(values) && !!values.manufacture,
  }),
  source: setting.formula({
    label: 'Source f',
    help: 'A formula in x, y and z, and in t if the problem depends on time.',
    initial: 'x*y*z',
    appliesTo: (values) => hasSource(values) && !values.manufacture,
  }),
  reaction: setting.formula({
    label: 'Reaction g',
    help: 'A formula in u, x, y and z, and in t if the problem depends on time. With 0, a steady u is fixed only up to a constant.',
    initial: 'u',
    appliesTo: hasSource,
  }),
  drift: setting.number({
    label: 'Drift',
    help: 'The velocity b is this times (1, 1, 1). Only its part along the surface acts.',
    min: -100,
    max: 100,
    slider: [-10, 10],
    initial: 0,
    appliesTo: hasSource,
  }),
  pattern: setting.choice({
    label: 'Ghost pattern',
    help: 'Where the kernels sit in each tangent plane. Plain least squares fits a polynomial alone.',
    options: { ring: 'Ring of 8', disc: 'Disc of 49', none: 'None: plain least squares' },
    initial: 'ring',
    appliesTo: usesGhosts,
  }),
  spectrum: setting.toggle({
    label: 'Whole spectrum',
    help: 'Charts every eigenvalue of the matrix, for up to 1,000 points. That many take some twenty seconds.',
    initial: false,
    appliesTo: ({ task }) => task === 'modes',
  }),
  neighbours: setting.numberOrAuto({
    label: 'Neighbours',
    help: 'Points that each fit is made to, besides its centre. Auto takes 60 for the disc and 20 otherwise.',
    min: 6,
    max: 100,
    whole: true,
    initial: 'auto',
    rare: true,
    appliesTo: usesGhosts,
  }),
  shape: setting.numberOrAuto({
    label: 'Shape (εR)²',
    help: 'Of the Gaussians, relative to the pattern’s radius R. Auto takes 1 for the ring and 0.1 for the disc.',
    min: 1e-4,
    max: 100,
    log: true,
    slider: [0.01, 3],
    initial: 'auto',
    rare: true,
    appliesTo: (values) => usesGhosts(values) && values.pattern !== 'none',
  }),
  degree: setting.number({
    label: 'Polynomial degree',
    help: 'Polynomials of the tangent plane up to this degree are differentiated exactly.',
    min: 2,
    max: 4,
    whole: true,
    initial: 2,
    rare: true,
    appliesTo: usesGhosts,
  }),
  ...NETWORK_SETTINGS,
};

export type Params = ValuesOf<typeof SETTINGS>;
