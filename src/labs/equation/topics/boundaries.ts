import { maxError, roundsTo, rowsNear } from '../../claims';
import type { Topic } from '../../topic';

const boundaries: Topic = {
  id: 'boundaries',
  title: 'Boundary conditions',
  order: 1.6,
  course: 6,
  lesson: {
    paragraphs: [
      'An equation has many solutions, and the edges choose one. A Dirichlet condition gives the value, $u = g$. A Neumann condition gives the slope along the outward normal, $\\partial u/\\partial n = g$, typed u_n. A Robin condition mixes the two.',
      'A slope needs a stencil, and at an edge all the neighbours lie on one side. A ghost node just outside adds an unknown, so that the equation can hold at the edge as well as the condition.',
    ],
    steps: [
      {
        text: 'Heat a plate evenly and hold its edges at $u = 0$. The middle reaches 0.074.',
        preset: 'boundaries-plate',
        claim: ({ probes }) => roundsTo(probes[0].u, 0.074),
      },
      {
        text: 'Insulate three edges with $\\partial u/\\partial n = 0$. All the heat must leave on the left, and the right edge reaches 0.5.',
        set: {
          boundary: [
            { on: 'plate', condition: 'u_n = 0' },
            { on: 'plate', edge: 3, condition: 'u = 0' },
          ],
        },
        claim: ({ metrics }) => Math.abs(metrics.magnitude - 0.5) < 1e-6,
      },
      {
        text: 'Insulate the last edge too. The solver refuses, and says why.',
        preset: 'boundaries-plate',
        set: { 'boundary.0.condition': 'u_n = 0' },
        fails: 'the source must balance the flux',
      },
      {
        text: 'On a plate with all three kinds of edge, a node on the insulated rim has a ghost and two rows. The error is $6 \\times 10^{-4}$.',
        preset: 'mixed',
        set: { 'nodes.count': 600 },
        view: { field: '', node: [1.15, 0] },
        claim: (frame) => rowsNear(frame, [1.15, 0]).length === 2 && roundsTo(maxError(frame), 6e-4),
      },
      {
        text: 'Take the ghosts away, and the error grows to 0.03.',
        set: { 'method.ghosts': false },
        view: { field: 'error' },
        claim: (frame) => roundsTo(maxError(frame), 0.03),
      },
    ],
    question: 'Why has the fully insulated plate no steady solution?',
    answer:
      'Heat is made inside and none can leave, so the plate warms for ever. Integrating $-\\nabla^2 u = f$ gives $\\int f\\,dA = -\\oint \\partial u/\\partial n\\,ds$, and here the left side is positive while the right is zero.',
  },
  presets: [
    {
      name: 'boundaries-plate',
      title: 'A heated plate',
      summary: 'One equation, whose solution changes with each edge that you insulate.',
      scene: {
        domain: [{ name: 'plate', shape: 'rectangle', from: [0, 0], to: [1, 1] }],
        equation: '-laplace(u) = 1',
        boundary: [{ on: 'plate', condition: 'u = 0' }],
        nodes: { count: 500 },
        probes: [[0.5, 0.5]],
      },
    },
  ],
  checks: [],
};

export default boundaries;
