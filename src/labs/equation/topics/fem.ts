import type { Check } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { maxError, observedOrder } from '../observedOrder';

const plate: SceneDraft = {
  domain: [
    { name: 'plate', shape: 'rectangle', from: [-1.2, -0.8], to: [1.2, 0.8] },
    { name: 'hole', shape: 'circle', center: [0.2, 0], radius: 0.35, op: 'subtract' },
  ],
  equation: '-div((1 + x^2/2) grad(u)) + y u_x = 0',
  boundary: [
    { on: 'plate', edge: 1, condition: 'u_n = 0' },
    { on: 'plate', edge: 2, condition: 'u_n = 0' },
    { on: 'hole', condition: 'u_n + 2u = 0' },
  ],
  exact: 'sin(2x + 1) cos(3y) + x y',
  manufacture: true,
  nodes: { count: 1000 },
  method: { id: 'fem' },
};

const order: Check = {
  title: 'Variable coefficients with Dirichlet, Neumann and Robin edges',
  source: 'Exact solution',
  figures: [{ what: 'Observed order', reference: 2, tolerance: { absolute: 0.3 } }],
  measure: async (solve) => [await observedOrder(solve, plate, [500, 1000, 2000, 4000, 8000])],
};

const patch: Check = {
  title: 'The patch test: a linear solution on random nodes',
  source: 'Exact solution',
  figures: [{ what: 'Maximum error', tolerance: { atMost: 1e-10 } }],
  measure: async (solve) => [
    await maxError(solve, {
      equation: '(2 + x) u_xx + u_xy + 3u_yy - y u_x = 0',
      boundary: [
        { on: 'square', edge: 1, condition: 'u_n = 0' },
        { on: 'square', edge: 2, condition: 'u_n = 0' },
      ],
      exact: '1 + 2x - 3y',
      manufacture: true,
      nodes: { count: 300, layout: 'random' },
      method: { id: 'fem' },
    }),
  ],
};

/** sin(pi x) sin(pi y) is an eigenvector of the five-point Laplacian, with eigenvalue 8 sin^2(pi h / 2) / h^2. */
const fivePoint: Check = {
  title: 'With Voronoi cells on a 21 × 21 grid, the five-point formula returns',
  source: 'The five-point formula’s error in closed form',
  figures: [
    {
      what: 'Maximum error',
      reference: (Math.PI / 40 / Math.sin(Math.PI / 40)) ** 2 - 1,
      tolerance: { relative: 1e-6 },
    },
  ],
  measure: async (solve) => [
    await maxError(solve, {
      equation: '-laplace(u) = 2 pi^2 sin(pi x) sin(pi y)',
      exact: 'sin(pi x) sin(pi y)',
      nodes: { count: 441, layout: 'grid' },
      method: { id: 'fem', lumping: 'voronoi' },
    }),
  ],
};

const fem: Topic = {
  id: 'fem',
  title: 'The meshed baseline',
  order: 30,
  lesson: {
    paragraphs: [
      'Join the nodes into triangles and let $u$ be linear on each. Such a $u$ has no second derivatives, so the equation is multiplied by a node’s hat function $v$ and integrated by parts: $-\\nabla^2 u = f$ becomes $\\int \\nabla u \\cdot \\nabla v = \\int f v + \\oint u_n v$.',
      'The result is a stencil like any other, of about seven nodes. It is of second order and very hard to upset, but it needs the mesh, and a higher order needs new elements.',
    ],
    steps: [
      {
        text: 'Click a node: only the nodes that share a triangle with it have weights.',
        preset: 'fem-plate',
      },
      {
        text: 'Scatter the nodes at random. The angles spread, but the answer holds.',
        set: { 'nodes.layout': 'random' },
      },
      { text: 'Try finite differences of the same order on those nodes.', set: { method: { id: 'gfdm' } } },
      {
        text: 'Go back to even nodes, and give them to RBF-FD.',
        set: { 'nodes.layout': 'scattered', method: { id: 'rbf-fd' } },
      },
    ],
    question: 'On uneven nodes this stencil is not even exact for $x^2$. How can it converge?',
    answer:
      'The rows’ errors are differences of fluxes across shared edges, so those of neighbouring nodes cancel. For the Laplacian, the solution is close to the best that the triangles allow in the energy norm, whatever a single row does. Collocation has no such guarantee, and must be exact row by row.',
  },
  presets: [
    {
      name: 'fem-plate',
      title: 'Linear triangles on a plate',
      summary: 'The finite element baseline, with variable coefficients and three kinds of edge.',
      scene: plate,
    },
  ],
  checks: [order, patch, fivePoint],
};

export default fem;
