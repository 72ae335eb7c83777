import { setting } from '../../methods/settings';

export const SETTINGS = {
  task: setting.choice({
    label: 'Task',
    help: 'Solve once, find how the domain rings as a drum, or move the nodes to where the solution needs them.',
    options: { solve: 'Solve the equation', eigenmodes: 'Find eigenmodes', adapt: 'Refine adaptively' },
    initial: 'solve',
  }),
  mode: setting.number({
    label: 'Mode',
    help: 'Counted from the lowest eigenvalue. A double eigenvalue counts twice.',
    min: 1,
    max: 60,
    slider: [1, 24],
    whole: true,
    initial: 1,
    appliesTo: ({ task }) => task === 'eigenmodes',
  }),
  steps: setting.number({
    label: 'Refinement steps',
    help: 'Each step solves, reads the indicator and places more nodes. The last has the number set under Nodes.',
    min: 1,
    max: 40,
    whole: true,
    initial: 12,
    appliesTo: ({ task }) => task === 'adapt',
  }),
  start: setting.number({
    label: 'Starting share of nodes',
    help: 'The first solve has this share of the final number of nodes.',
    min: 0.02,
    max: 0.9,
    initial: 0.1,
    appliesTo: ({ task }) => task === 'adapt',
  }),
};
