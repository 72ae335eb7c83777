import { setting } from '../../../methods/settings';

type Values = Record<string, unknown>;

const appliesTo = ({ task }: Values): boolean => task === 'network';
const evolves = (values: Values): boolean => appliesTo(values) && !!values.evolves;

export const EVOLUTION_SETTINGS = {
  evolves: setting.toggle({
    label: 'Depends on time',
    help: 'Adds ∂u/∂t to the left side. The network takes t as a fourth input, and learns all times at once.',
    initial: false,
    appliesTo,
  }),
  watch: setting.choice({
    label: 'Watch',
    help: 'The training shows u at the end time as it is learnt. Time plays the trained network from t = 0.',
    options: { training: 'The training', time: 'Time, once trained' },
    initial: 'training',
    appliesTo: evolves,
  }),
  end: setting.number({
    label: 'End time',
    help: 'The training points are spread over the times from 0 to this.',
    min: 1e-3,
    max: 100,
    log: true,
    slider: [0.05, 5],
    initial: 1,
    appliesTo: evolves,
  }),
  initial: setting.formula({
    label: 'Initial u',
    help: 'A formula in x, y and z.',
    initial: '0',
    appliesTo: (values) => evolves(values) && !values.manufacture,
  }),
};

export const NETWORK_SETTINGS = {
  loss: setting.choice({
    label: 'Loss',
    help: 'Extrinsic uses the surface’s own operators. Embedding uses those of space, and penalises change along the normal.',
    options: { extrinsic: 'Extrinsic', embedding: 'Embedding' },
    initial: 'extrinsic',
    appliesTo,
  }),
  width: setting.number({
    label: 'Width',
    help: 'Neurons in each hidden layer.',
    min: 1,
    max: 100,
    whole: true,
    log: true,
    initial: 20,
    appliesTo,
  }),
  depth: setting.number({
    label: 'Depth',
    help: 'Layers of weights. The output counts as one, so depth 2 has one hidden layer.',
    min: 2,
    max: 6,
    whole: true,
    initial: 3,
    appliesTo,
  }),
  trainingPoints: setting.number({
    label: 'Training points',
    help: 'How many of the surface’s points, drawn at random, the loss sees. It cannot see more than there are.',
    min: 1,
    max: 5000,
    whole: true,
    log: true,
    slider: [10, 2500],
    initial: 500,
    appliesTo,
  }),
  knownValues: setting.number({
    label: 'Known values',
    help: 'The loss is told the exact u at this many points, which can pick one solution out of several.',
    min: 0,
    max: 200,
    whole: true,
    slider: [0, 50],
    initial: 0,
    appliesTo: (values) => appliesTo(values) && !!values.manufacture,
  }),
  iterations: setting.number({
    label: 'Iterations',
    help: 'Steps of L-BFGS. Training ends sooner if no step lowers the loss.',
    min: 1,
    max: 20_000,
    whole: true,
    log: true,
    slider: [10, 10_000],
    initial: 2000,
    appliesTo,
  }),
  seed: setting.number({
    label: 'Seed',
    help: 'Picks the first weights and the training points.',
    min: 0,
    max: 1_000_000,
    whole: true,
    slider: [1, 20],
    initial: 1,
    appliesTo,
  }),
};
