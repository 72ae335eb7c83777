import { setting, type ValuesOf } from '../../methods/settings';

export const SETTINGS = {
  reynolds: setting.number({
    label: 'Reynolds number',
    help: 'One over the viscosity: the Reynolds number of a speed of 1 over a length of 1.',
    min: 0.01,
    max: 100_000,
    log: true,
    slider: [1, 5000],
    sweptShares: [0.1, 2],
    initial: 100,
  }),
  end: setting.number({
    label: 'End time',
    help: 'The run stops here, or as soon as the flow is steady.',
    min: 1e-6,
    max: 10_000,
    log: true,
    slider: [1, 500],
    sweptShares: [0.01, 1],
    initial: 200,
  }),
  tolerance: setting.number({
    label: 'Steady below',
    help: 'The flow counts as steady once it changes by less than this share of its top speed in a unit of time.',
    min: 1e-12,
    max: 0.1,
    log: true,
    sweptShares: [0.1, 100],
    initial: 1e-4,
    rare: true,
  }),
  interval: setting.number({
    label: 'Time between frames',
    help: 'The step is never longer than this.',
    min: 1e-6,
    max: 100,
    log: true,
    slider: [0.01, 1],
    sweptShares: [0.25, 4],
    initial: 0.1,
    rare: true,
  }),
  force: setting.formula({
    label: 'Body force',
    help: 'A vector in x, y and t, for each unit of mass.',
    initial: '[0, 0]',
    rare: true,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
