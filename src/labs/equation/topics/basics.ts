import type { Shape } from '../../../geometry/shapes';
import type { Topic } from '../../topic';
import { OPENING } from '../opening';

const disc: Shape[] = [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }];

const basics: Topic = {
  id: 'basics',
  title: 'First steps',
  order: 1,
  lesson: {
    paragraphs: [
      'A meshless method needs only a cloud of nodes. Near each node, RBF-FD fits radial functions and polynomials to the neighbours and differentiates the fit, so a derivative becomes a weighted sum, $\\mathcal{L}u(x_i) \\approx \\sum_j w_{ij}\\,u_j$. One such row for each node makes a sparse linear system.',
    ],
    steps: [
      { text: 'Drag a hole, or draw one of your own. The nodes refill and the field follows.' },
      {
        text: 'Turn the wind up and watch the heat blow downstream.',
        preset: 'first-look',
        set: { 'constants.wind': 12 },
      },
      {
        text: 'Click an edge to change its condition, or insulate the whole rim.',
        preset: 'first-look',
        set: { 'boundary.0.condition': 'u_n = 0' },
      },
      { text: 'Open the Nodes view and click a node to see its stencil and weights.' },
    ],
    question: 'With the rim insulated, can any point be hotter than the hot pipe?',
    answer:
      'No. The equation has no source, so by the maximum principle $u$ stays between the values on the pipes, $-1$ and $1$, however hard the wind blows. A value outside that range is the method’s error.',
  },
  presets: [
    OPENING,
    {
      name: 'plume',
      title: 'Plume behind a cylinder',
      summary: 'Convection and diffusion, with nodes refined toward the warm cylinder.',
      scene: {
        domain: [
          { name: 'channel', shape: 'rectangle', from: [0, 0], to: [3, 1.6] },
          { name: 'cylinder', shape: 'circle', center: [0.7, 0.8], radius: 0.2, op: 'subtract' },
        ],
        constants: { Pe: 20 },
        ranges: { Pe: [0, 80] },
        equation: '-laplace(u) + Pe*u_x = 0',
        boundary: [
          { on: 'channel', condition: 'u_n = 0' },
          { on: 'channel', edge: 3, condition: 'u = 0' },
          { on: 'cylinder', condition: 'u = 1' },
        ],
        nodes: { count: 4000, refine: [{ on: 'cylinder', factor: 3 }] },
      },
    },
    {
      name: 'drum',
      title: 'A driven drum',
      summary: 'The Helmholtz equation on a freehand shape: slide the wavenumber through its resonances.',
      scene: {
        domain: [
          {
            name: 'drum',
            shape: 'spline',
            points: [
              [-1.2, 0],
              [-0.8, -0.7],
              [0, -0.55],
              [0.9, -0.75],
              [1.25, 0.1],
              [0.6, 0.8],
              [-0.5, 0.75],
            ],
          },
        ],
        constants: { k: 11 },
        ranges: { k: [0, 25] },
        equation: 'laplace(u) + k^2 u = -100 exp(-60((x + 0.5)^2 + y^2))',
        nodes: { count: 3000 },
      },
    },
    {
      name: 'slit',
      title: 'A slit thinner than the spacing',
      summary: 'Hot above and cold below: no stencil reaches through the cut.',
      scene: {
        domain: [
          ...disc,
          { name: 'slit', shape: 'rectangle', from: [-0.55, -0.002], to: [0.55, 0.002], op: 'subtract' },
        ],
        equation: 'laplace(u) = 0',
        boundary: [
          { on: 'slit', edge: 0, condition: 'u = -1' },
          { on: 'slit', edge: 2, condition: 'u = 1' },
        ],
        nodes: { count: 3000, refine: [{ on: 'slit', factor: 2 }] },
        method: { degree: 2 },
      },
    },
    {
      name: 'blank',
      title: 'A blank page',
      summary: 'A square and Poisson’s equation, to draw and type over.',
      scene: {},
    },
  ],
  checks: [],
};

export default basics;
