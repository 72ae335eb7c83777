import type { Shape } from '../../geometry/shapes';
import { setting, type ValuesOf } from '../../methods/settings';

export const ARCH: Shape[] = [
  { name: 'base', shape: 'rectangle', from: [0, 0], to: [1, 0.5] },
  { name: 'dome', shape: 'circle', center: [0.5, 0.5], radius: 0.5 },
];

export const SETTINGS = {
  order: setting.number({
    label: 'Order',
    help: 'Slopes are exact for polynomials of this degree, and the Laplacian for one more.',
    min: 1,
    max: 3,
    whole: true,
    initial: 2,
  }),
  stream: setting.formula({
    label: 'Stream function ψ',
    help: 'In x, y and t. The exact field is (∂ψ/∂y, −∂ψ/∂x), which gives the source and the tangential data.',
    initial: 'cos(t) sin(pi x)^2 sin(pi y)^2',
  }),
  problem: setting.choice({
    label: 'Problem',
    help: 'The Poisson problem is solved at t = 0. The heat equation runs from there to t = 1.',
    options: {
      poisson: 'Vector Poisson',
      imex: 'Vector heat, implicit–explicit',
      euler: 'Vector heat, forward Euler',
      backward: 'Vector heat, backward Euler',
    },
    initial: 'poisson',
  }),
  stepFactor: setting.number({
    label: 'Step factor C',
    help: 'For the heat equation: the step is C h² for forward Euler, and C h otherwise.',
    min: 0.01,
    max: 100,
    log: true,
    slider: [0.05, 2],
    initial: 0.2,
    appliesTo: ({ problem }) => problem !== 'poisson',
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
