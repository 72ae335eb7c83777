import { setting, type ValuesOf } from '../../methods/settings';

export const NODE_LIMITS = { min: 300, max: 12_000 };

export const SETTINGS = {
  discretisation: setting.choice({
    label: 'Discretisation',
    help: 'Polyharmonic stencils on scattered nodes, or second-order differences on a grid.',
    options: { meshless: 'Meshless', grid: 'Finite differences' },
    initial: 'meshless',
  }),
  degree: setting.number({
    label: 'Polynomial degree',
    help: 'Polynomials up to this degree are differentiated exactly.',
    min: 2,
    max: 6,
    whole: true,
    initial: 3,
    appliesTo: ({ discretisation }) => discretisation === 'meshless',
  }),
  nodes: setting.number({
    label: 'Nodes',
    help: 'About how many. A grid takes the nearest square number.',
    ...NODE_LIMITS,
    whole: true,
    log: true,
    slider: [NODE_LIMITS.min, 3000],
    initial: 600,
  }),
  wavenumber: setting.number({
    label: 'Wavenumber w',
    help: 'The exact pressure is sin(wπx) sin(wπy).',
    min: 1,
    max: 8,
    whole: true,
    initial: 1,
  }),
  relaxation: setting.number({
    label: 'Relaxation ω',
    help: 'Each correction of a sweep is multiplied by this; 1 is Gauss–Seidel.',
    min: 0.1,
    max: 1.99,
    initial: 1.4,
  }),
  pin: setting.choice({
    label: 'Pin',
    help: 'Beside the floating pressure, sweep a second one that is held at zero at one node.',
    options: { none: 'None', wall: 'On the bottom wall', centre: 'At the centre' },
    initial: 'wall',
  }),
  sweeps: setting.number({
    label: 'Most sweeps',
    help: 'The run stops here, or once the residual is flat and the pinned one is well below it.',
    min: 10,
    max: 200_000,
    whole: true,
    log: true,
    initial: 50_000,
    rare: true,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
