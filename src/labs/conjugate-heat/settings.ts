import { setting, type ValuesOf } from '../../methods/settings';
import { SETTINGS as FLOW } from '../flow/settings';

export const CONDUCTIVITIES = { min: 1e-4, max: 1e5 };

export const SETTINGS = {
  conductivity: setting.number({
    label: 'Conductivity of solids',
    help: 'As a multiple of the fluid’s. Every subtracted shape is a solid; "k = 5" on one of its edges gives it its own.',
    ...CONDUCTIVITIES,
    log: true,
    slider: [0.01, 1000],
    initial: 10,
  }),
  reynolds: FLOW.reynolds,
  rayleigh: setting.number({
    label: 'Rayleigh number',
    help: 'How strongly warm fluid rises, for a temperature difference of 1 over a length of 1.',
    min: 0,
    max: 1e8,
    slider: [0, 200_000],
    initial: 0,
  }),
  prandtl: setting.number({
    label: 'Prandtl number',
    help: 'Viscosity over the fluid’s thermal diffusivity: 0.71 for air, 7 for water.',
    min: 0.001,
    max: 1000,
    log: true,
    slider: [0.1, 10],
    initial: 0.71,
  }),
  source: setting.number({
    label: 'Heat made in solids',
    help: 'For each unit of area, as in a chip or a fuel rod.',
    min: -1e6,
    max: 1e6,
    slider: [0, 100],
    initial: 0,
  }),
  scheme: setting.choice({
    label: 'Scheme',
    help: 'The five-node schemes need a grid that fits every edge.',
    options: {
      scattered: 'Multiquadrics with cubics',
      paper: 'Five nodes, the paper’s pressure',
      incremental: 'Five nodes, incremental pressure',
    },
    initial: 'scattered',
  }),
  shape: setting.number({
    label: 'Shape c / h',
    help: 'The width c of the multiquadric √(r² + c²), in node spacings.',
    min: 0.5,
    max: 20,
    log: true,
    initial: 3,
    rare: true,
  }),
  capacity: setting.number({
    label: 'Heat capacity of solids',
    help: 'For each unit of volume, as a multiple of the fluid’s. It sets how fast they warm, not where they settle.',
    min: 0.001,
    max: 10_000,
    log: true,
    initial: 1,
    rare: true,
  }),
  end: FLOW.end,
  tolerance: {
    ...FLOW.tolerance,
    help: 'The run is steady once flow and temperature change by less than this share of their size in a unit of time.',
  },
  interval: FLOW.interval,
};

export type Params = ValuesOf<typeof SETTINGS>;
