import type { Topic } from '../../topic';
import { CHECKS } from '../checks';
import {
  BRATU,
  DRIFT_IN_BALL,
  DRIFT_IN_LOBES,
  HEATED_BLOCK,
  MANUFACTURED,
  POLE_BY_DISC,
  solid,
} from '../scenes';

const topic: Topic = {
  id: 'solids',
  title: 'Three dimensions',
  order: 1,
  paper: 'Liu and Ku, Mathematics, 2022',
  lesson: {
    paragraphs: [
      'A meshless method needs only distances between points, so a third coordinate changes none of its formulas. It changes the cost. Halving the spacing takes eight times the nodes, and a stencil of degree 4 must fit 35 monomials where the plane has 15.',
      'Exterior sources avoid stencils. They write $u = \\sum_j a_j\\,\\phi(|x - s_j|)$ with every $s_j$ outside the body, and fit the equation and the boundary condition by least squares. In space $\\phi = 1/r$ is harmonic, so for Laplace’s equation only the boundary is left to fit.',
    ],
    steps: [
      {
        text: 'RBF-FD solves for a known solution in a ball, with an error under $10^{-3}$ at every node. Drag Slice position: the body is cut afresh, and nothing is solved again.',
        preset: 'solid-ball',
        claim: ({ error }) => !!error && error.max < 1e-3,
      },
      {
        text: 'Lower the degree to 2. The error grows past $10^{-3}$, and it lies inside, since the boundary values are given.',
        set: { 'params.degree': 2 },
        view: { field: 'error' },
        claim: ({ error }) => !!error && error.max > 1e-3,
      },
      {
        text: 'Now 700 sources out to $r = 5$ solve an equation with drift. The RMS error between the nodes is under $10^{-10}$.',
        preset: 'solid-drift',
        view: { field: 'error' },
        claim: ({ metrics }) => metrics.sampleRms < 1e-10,
      },
      {
        text: 'Pull the sources in to 1.7 radii, and draw them. Each is now a sharp peak as seen from the body, and the error is over $10^{-6}$.',
        set: { 'params.outer': 1.7, 'params.drawSources': true },
        view: { field: 'error' },
        claim: ({ metrics }) => metrics.sampleRms > 1e-6,
      },
      {
        text: 'A small heater warms a block that loses heat through its faces, by $u_n + k u = 0$. Slide $k$ to change the cooling.',
        preset: 'solid-block',
      },
      {
        text: 'Give that block to the sources. The check between the nodes finds that they miss the data, and no picture is drawn.',
        set: { 'params.method': 'sources', 'params.nodes': 600, 'params.sources': 200 },
        fails: 'misses the data',
      },
    ],
    question: 'Why can no number of sources $1/r$ heat the block?',
    answer:
      'Each is harmonic inside the body, and so is any sum of them. Its Laplacian is zero, whatever the heater asks. The equation with drift escapes this only because its first derivatives can supply the right-hand side.',
  },
  presets: [
    {
      name: 'solid-ball',
      title: 'Poisson in a ball',
      summary: 'RBF-FD against a manufactured solution, cut open at a slice that you move.',
      scene: solid({ ...MANUFACTURED, slice: 0.3 }, { probes: [[0.3, 0.2, 0.3]] }),
    },
    {
      name: 'solid-block',
      title: 'A heated block',
      summary: 'A small heater inside a box whose faces are cooled by a Robin condition.',
      scene: solid(HEATED_BLOCK, { constants: { k: 2 }, ranges: { k: [0.1, 10] }, probes: [[0.3, 0, 0]] }),
    },
    {
      name: 'solid-ignition',
      title: 'Ignition in a ball',
      summary: 'Newton’s method on Bratu’s equation, which has no solution once k is too large.',
      scene: solid(BRATU, { constants: { k: 3 }, ranges: { k: [0, 4] }, probes: [[0, 0, 0]] }),
    },
    {
      name: 'solid-drift',
      title: 'Exterior sources round a ball',
      summary: 'The paper’s Application 3, a Poisson equation with drift, in a ball.',
      scene: solid(DRIFT_IN_BALL),
    },
    {
      name: 'solid-lobes',
      title: 'A three-lobed body',
      summary: 'Application 3 in the paper’s body, smoothed at its poles.',
      scene: solid(DRIFT_IN_LOBES),
    },
    {
      name: 'solid-disc',
      title: 'A dimpled disc',
      summary: 'The paper’s Example 2: Laplace’s equation, with the solution’s pole moved outside.',
      scene: solid(POLE_BY_DISC),
    },
  ],
  checks: CHECKS,
};

export default topic;
