import { roundsTo } from '../../claims';
import type { Preset, Topic } from '../../topic';
import { CHECKS } from '../checks';

const presets: Preset[] = [
  {
    name: 'square',
    title: 'A heated porous square',
    summary: 'Fluid rises at the hot wall and sinks at the cold one, and the isotherms bend into an S.',
    scene: {},
  },
  {
    name: 'gentle',
    title: 'Gentle convection',
    summary: 'At a low Rayleigh number the roll only tilts the isotherms.',
    scene: { params: { rayleigh: 25 } },
  },
  {
    name: 'coarse',
    title: 'Too few nodes',
    summary: 'The paper’s coarsest grid finds the roll, but misses the thin layers at the walls.',
    scene: { params: { grid: 10 } },
  },
  {
    name: 'clustered',
    title: 'Nodes drawn to the walls',
    summary: 'The paper’s best grid puts its nodes where the temperature changes fastest.',
    scene: { params: { grid: 30, clustering: 1 } },
  },
  {
    name: 'wide',
    title: 'A wide box',
    summary: 'Warm fluid slides over cold, across a box twice as wide as it is high.',
    scene: { params: { rayleigh: 50, aspect: 0.5 } },
  },
  {
    name: 'tall',
    title: 'A tall box',
    summary: 'With the walls close together, conduction carries most of the heat.',
    scene: { params: { rayleigh: 50, aspect: 2 } },
  },
];

const topic: Topic = {
  id: 'darcy',
  title: 'Convection in a porous box',
  order: 1,
  paper: 'Šarler, Perko and Chen, Int. J. Numer. Methods Heat Fluid Flow, 2004',
  lesson: {
    paragraphs: [
      'A box of wet sand is hot on the left and cold on the right. Darcy’s law gives the flow, $\\mathbf{v} = -\\nabla p + Ra\\,T\\,\\mathbf{e}_y$ with $\\nabla\\cdot\\mathbf{v} = 0$, and the flow carries heat: $\\nabla\\cdot(\\mathbf{v}T) = \\nabla^2 T$. The Nusselt number Nu is the heat that crosses the box, over what conduction alone would carry.',
      'Each field is one sum of multiquadrics $\\sqrt{r^2 + c^2}$, one on every node, with $c$ equal to $\\theta$ spacings. An iteration finds the pressure, corrects the flow, and moves the temperature part of the way to a new one. The frames are these iterations, not moments in time.',
    ],
    steps: [
      {
        text: 'Watch the roll bend the isotherms. Nu settles at 3.04, where the paper has 3.03 and its finite-volume reference 3.10.',
        preset: 'square',
        claim: ({ metrics }) => roundsTo(metrics.nusselt, 3.04),
      },
      {
        text: 'Switch buoyancy off. Nu should be exactly 1, but reads 0.958: multiquadrics differentiate worst at a wall, which is where Nu is measured.',
        preset: 'square',
        set: { 'params.rayleigh': 0 },
        claim: ({ metrics }) => roundsTo(metrics.nusselt, 0.958),
      },
      {
        text: 'On a coarse grid Nu falls to 2.6. Mass is not conserved either: no net flow should cross a vertical line, yet one carries 45% of what goes round the roll. The streamlines leave that part out.',
        preset: 'coarse',
        view: { field: 'speed' },
        claim: ({ metrics }) =>
          roundsTo(metrics.nusselt, 2.6) && roundsTo(-metrics.leak / metrics.leastStream, 0.45),
      },
      {
        text: 'Draw the same nodes toward the walls. Nu comes nearer to the reference, and less mass goes astray.',
        preset: 'coarse',
        set: { 'params.clustering': 1 },
        async claim({ metrics }, solve) {
          const even = (await solve({ params: { grid: 10 } })).metrics;
          return Math.abs(metrics.nusselt - 3.1) < Math.abs(even.nusselt - 3.1) && metrics.leak < even.leak;
        },
      },
      {
        text: 'Flatter kernels interpolate better, but at $\\theta = 4$ the iteration diverges. It fails in the paper too.',
        preset: 'square',
        set: { 'params.shape': 4 },
        fails: 'lower the shape factor',
      },
      {
        text: 'Take the whole of each new temperature, and the iteration overshoots and diverges.',
        preset: 'coarse',
        set: { 'params.relaxation': 1 },
        fails: 'lower the relaxation',
      },
    ],
    question: 'The iteration has settled, and its changes are tiny. Does that make Nu accurate?',
    answer:
      'No. Settling shows only that the equations hold at the nodes. The error of the grid remains, as the case without buoyancy shows. Run the convergence study to see how large it is.',
  },
  presets,
  checks: CHECKS,
};

export default topic;
