import { setting } from '../../../methods/settings';

const appliesTo = ({ task }: Record<string, unknown>): boolean => task === 'network';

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
