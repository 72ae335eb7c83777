import { setting, type ValuesOf } from '../../methods/settings';

const fitsConductivity = ({ sought }: Record<string, unknown>): boolean =>
  sought === 'conductivity' || sought === 'law';

export const SETTINGS = {
  sought: setting.choice({
    label: 'Sought',
    help: 'What is recovered from the data on the two curves. All else is taken as known.',
    options: {
      conductivity: 'Conductivity α(x, y)',
      law: 'Conductivity α(u)',
      source: 'Source S',
      robin: 'Inner heat transfer γ',
    },
    initial: 'conductivity',
  }),
  solution: setting.formula({
    label: 'True temperature u',
    help: 'In x and y. It gives the data on the curves, and the source that goes with it.',
    initial: 'x^2 + y^2 + x',
  }),
  conductivity: setting.formula({
    label: 'True conductivity α',
    help: 'In x, y and u.',
    initial: '10 + (x^2 + y^2) (x^2 + 1)',
  }),
  transfer: setting.formula({
    label: 'True heat transfer γ',
    help: 'On the inner curve, where the flux plus γ u is known.',
    initial: '2 + cos(theta)',
    appliesTo: ({ sought }) => sought === 'robin',
  }),
  noise: setting.number({
    label: 'Noise',
    help: 'The most that is added to each outer value and slope, in the fit on the inner curve. Derivatives use clean data.',
    min: 0,
    max: 100,
    slider: [0, 0.5],
    initial: 0.05,
  }),
  seed: setting.number({
    label: 'Draw of the noise',
    help: 'Each number gives other noise.',
    min: 1,
    max: 1e6,
    slider: [1, 50],
    whole: true,
    initial: 1,
  }),
  degree: setting.number({
    label: 'Degree of α',
    help: 'The recovered conductivity is a polynomial of this degree.',
    min: 0,
    max: 10,
    whole: true,
    initial: 4,
    appliesTo: fitsConductivity,
  }),
  data: setting.number({
    label: 'Inner data',
    help: 'How many points of the inner curve have a measurement.',
    min: 3,
    max: 400,
    slider: [3, 100],
    whole: true,
    initial: 40,
  }),
  reaction: setting.formula({
    label: 'Known term Q',
    help: 'In u: the equation is div(α grad u) = Q + S.',
    initial: '0',
    rare: true,
    appliesTo: ({ sought }) => sought !== 'robin',
  }),
  terms: setting.number({
    label: 'Order of the trial space',
    help: 'The paper always takes 2.',
    min: 1,
    max: 6,
    whole: true,
    initial: 2,
    rare: true,
  }),
  rays: setting.number({
    label: 'Collocation rays',
    help: 'The equation is fitted at points on this many rays from the origin.',
    min: 3,
    max: 120,
    whole: true,
    initial: 30,
    rare: true,
  }),
  rings: setting.number({
    label: 'Points on each ray',
    help: 'Evenly spaced between the two curves.',
    min: 1,
    max: 40,
    whole: true,
    initial: 10,
    rare: true,
  }),
  beside: setting.toggle({
    label: 'The truth beside it',
    help: 'Draws it on a second copy of the domain, below or to the right. Switch it off to export the one domain.',
    initial: true,
  }),
};

export type Params = ValuesOf<typeof SETTINGS>;
