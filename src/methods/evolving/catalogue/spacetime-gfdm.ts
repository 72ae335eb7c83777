import { setting } from '../../settings';
import { defineEvolvingMethod } from '../method';
import { PICTURE } from '../spacetime/history';
import { spaceTimeObjection } from '../spacetime/laws';
import { marchSlabs } from '../spacetime/marchSlabs';

export default defineEvolvingMethod({
  title: 'Space-time finite differences',
  summary: 'Cubic Taylor stencils in x and t together, solved a slab at a time by Newton’s method.',
  order: 45,
  maxNodes: 5000,
  hasOwnStepping: true,
  settings: {
    neighbours: setting.number({
      label: 'Neighbours',
      help: 'The nearest other nodes of the slab in each stencil. The farthest have no weight.',
      min: 18,
      max: 60,
      whole: true,
      initial: 20,
    }),
    jitter: setting.number({
      label: 'Jitter inside the slab',
      help: 'Shifts the inner nodes at random by this share of their spacing, to show that the scheme then fails.',
      min: 0,
      max: 0.4,
      slider: [0, 0.1],
      initial: 0,
    }),
    picture: setting.choice({ ...PICTURE, initial: 'plane' }),
  },
  objection: spaceTimeObjection,
  march: marchSlabs,
});
