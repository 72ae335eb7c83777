import { setting, type ValuesOf } from '../../methods/settings';

export const SETTINGS = {
  rayleigh: setting.number({
    label: 'Rayleigh number',
    help: 'Buoyancy against conduction. It acts while the iteration runs.',
    min: 0,
    max: 1000,
    slider: [0, 200],
    initial: 100,
  }),
  aspect: setting.number({
    label: 'Aspect ratio',
    help: 'The height of the box over its width.',
    min: 0.25,
    max: 4,
    log: true,
    initial: 1,
  }),
  grid: setting.number({
    label: 'Grid intervals',
    help: 'Across the shorter side, rounded up to even. The longer side gets more, in proportion.',
    min: 6,
    max: 40,
    whole: true,
    slider: [6, 30],
    initial: 20,
  }),
  clustering: setting.number({
    label: 'Wall clustering',
    help: 'Draws the nodes toward the walls: 0 is even, and 1 is the paper’s uneven grid.',
    min: 0,
    max: 1.5,
    initial: 0,
  }),
  shape: setting.number({
    label: 'Shape factor θ',
    help: 'The multiquadric’s width c, in mean spacings. Larger is flatter.',
    min: 0.5,
    max: 6,
    initial: 2.5,
  }),
  degree: setting.number({
    label: 'Polynomial degree',
    help: 'Of the polynomial added to the multiquadrics; −1 for none.',
    min: -1,
    max: 3,
    whole: true,
    initial: -1,
  }),
  relaxation: setting.number({
    label: 'Relaxation',
    help: 'The share of each new temperature that is taken. Smaller is slower and safer.',
    min: 0.01,
    max: 1,
    log: true,
    initial: 0.2,
  }),
  tolerance: setting.number({
    label: 'Tolerance',
    help: 'The iteration stops once speed and temperature change by less than this at every node.',
    min: 1e-7,
    max: 1e-2,
    log: true,
    rare: true,
    initial: 1e-5,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
