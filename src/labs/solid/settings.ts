import { setting, type ValuesOf } from '../../methods/settings';

type Values = Record<string, unknown>;

const isTyped = ({ body }: Values): boolean => body === 'typed';
const usesStencils = ({ method }: Values): boolean => method === 'rbf-fd';
const usesSources = ({ method }: Values): boolean => method === 'sources';
const isSliced = ({ show }: Values): boolean => show !== 'boundary';
const side = (label: string, axis: string): ReturnType<typeof setting.number> =>
  setting.number({
    label,
    help: `The box’s side along ${axis}. Its centre is the origin.`,
    min: 0.1,
    max: 10,
    slider: [0.5, 4],
    initial: 2,
    appliesTo: ({ body }) => body === 'box',
  });

export const LEAST_NODES = 200;
/** Sparse factors in three dimensions grow as the 4/3 power of the nodes, and their cost as the square. */
export const MAX_NODES = 10_000;
export const LEAST_SOURCES = 20;

export const SETTINGS = {
  equation: setting.formula({
    label: 'Equation',
    help: 'In x, y, z, u and its derivatives up to the second, such as u_z, u_xz and laplace(u).',
    initial: '-laplace(u) = 1',
    isEquation: true,
  }),
  condition: setting.formula({
    label: 'Boundary condition',
    help: 'It may hold u_n and the normal nx, ny, nz. Mix kinds as in (z < 0)*u + (z >= 0)*u_n = 0.',
    initial: 'u = 0',
    isEquation: true,
  }),
  known: setting.choice({
    label: 'Exact solution',
    help: 'Manufacturing shifts the equation’s and the condition’s data so that your formula solves them.',
    options: { none: 'Unknown', typed: 'Typed', manufactured: 'Manufactured' },
    initial: 'none',
  }),
  exact: setting.formula({
    label: 'Exact u',
    help: 'A formula in x, y and z. The equation and the condition may call it exact.',
    initial: 'sin(2*x)*cos(y)*exp(z)',
    appliesTo: ({ known }) => known !== 'none',
  }),
  show: setting.choice({
    label: 'Show',
    help: 'The cutaway removes the part of the body on one side of the slice.',
    options: { cutaway: 'Cutaway', slice: 'Slice in glass', boundary: 'Whole boundary' },
    initial: 'cutaway',
  }),
  axis: setting.choice({
    label: 'Slice across',
    help: 'The coordinate that is constant on the slice.',
    options: { x: 'x', y: 'y', z: 'z' },
    initial: 'z',
    appliesTo: isSliced,
  }),
  slice: setting.number({
    label: 'Slice position',
    help: 'From one end of the body at −1 to the other at 1. Moving it does not solve again.',
    min: -1,
    max: 1,
    initial: 0,
    appliesTo: isSliced,
  }),
  body: setting.choice({
    label: 'Body',
    help: 'Where the equation holds.',
    options: { ball: 'Ball', box: 'Box', typed: 'Typed' },
    initial: 'ball',
  }),
  radius: setting.number({
    label: 'Radius',
    help: 'The ball’s centre is the origin.',
    min: 0.01,
    max: 100,
    log: true,
    slider: [0.5, 4],
    initial: 1,
    appliesTo: ({ body }) => body === 'ball',
  }),
  width: side('Width', 'x'),
  depth: side('Depth', 'y'),
  height: side('Height', 'z'),
  formula: setting.formula({
    label: 'F(x, y, z)',
    help: 'The body is enclosed by F = 0, which must be smooth and closed.',
    initial: 'x^4 + y^4 + z^4 - 1',
    appliesTo: isTyped,
  }),
  reach: setting.number({
    label: 'Search half-width',
    help: 'The body is sought where |x|, |y| and |z| are all less than this.',
    min: 0.01,
    max: 100,
    log: true,
    slider: [0.5, 5],
    initial: 2,
    appliesTo: isTyped,
  }),
  nodes: setting.number({
    label: 'Nodes',
    help: 'About this many, on the boundary and inside together.',
    min: LEAST_NODES,
    max: MAX_NODES,
    whole: true,
    log: true,
    initial: 1500,
  }),
  method: setting.choice({
    label: 'Method',
    help: 'RBF-FD is local and takes rough solutions. Exterior sources are far more accurate on very smooth ones.',
    options: { 'rbf-fd': 'RBF-FD', sources: 'Exterior sources' },
    initial: 'rbf-fd',
  }),
  degree: setting.number({
    label: 'Polynomial degree',
    help: 'Stencils differentiate polynomials up to this degree exactly.',
    min: 2,
    max: 6,
    whole: true,
    initial: 4,
    appliesTo: usesStencils,
  }),
  guess: setting.formula({
    label: 'Starting guess',
    help: 'Where Newton’s method starts, if the problem is nonlinear.',
    initial: '0',
    rare: true,
    appliesTo: usesStencils,
  }),
  kernel: setting.choice({
    label: 'Kernel',
    help: 'Outside the body, the multiquadric and its inverse need no shape parameter.',
    options: {
      multiquadric: 'Multiquadric r',
      'inverse-multiquadric': 'Inverse multiquadric 1/r',
      gaussian: 'Gaussian',
    },
    initial: 'inverse-multiquadric',
    appliesTo: usesSources,
  }),
  length: setting.number({
    label: 'Gaussian length R',
    help: 'The kernel is exp(−r²/R²).',
    min: 0.01,
    max: 1000,
    log: true,
    slider: [0.5, 8],
    initial: 2,
    appliesTo: (values) => usesSources(values) && values.kernel === 'gaussian',
  }),
  sources: setting.number({
    label: 'Sources',
    help: 'How many are scattered outside the body.',
    min: LEAST_SOURCES,
    max: 2500,
    whole: true,
    log: true,
    slider: [50, 1000],
    initial: 500,
    appliesTo: usesSources,
  }),
  outer: setting.number({
    label: 'Reach of the sources',
    help: 'They fill a sphere of this many radii of the body.',
    min: 1.3,
    max: 20,
    log: true,
    initial: 5,
    appliesTo: usesSources,
  }),
  drawSources: setting.toggle({
    label: 'Draw the sources',
    help: 'The picture widens to take them in.',
    initial: false,
    appliesTo: usesSources,
  }),
  seed: setting.number({
    label: 'Seed',
    help: 'Another seed draws other interior nodes and sources.',
    min: 1,
    max: 1e6,
    slider: [1, 20],
    whole: true,
    initial: 1,
    rare: true,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
