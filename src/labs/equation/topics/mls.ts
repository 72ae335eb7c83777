import type { Check } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { observedOrder } from '../observedOrder';

const square: SceneDraft = {
  equation: '-laplace(u) = 0',
  exact: 'sin(pi x)^3 sin(pi y)^2 cos(pi y)',
  manufacture: true,
  nodes: { count: 1681, layout: 'grid' },
  method: { id: 'mls' },
};

/** On a grid the support ends at the last neighbour: sqrt 5 spacings for 20 of them, and sqrt 20 for 68. */
function orderCheck(degree: number, neighbours: number): Check {
  return {
    title: `Poisson on grids of 21² to 61² nodes, degree ${degree} with ${neighbours} neighbours`,
    source: 'Exact solution: the first velocity component of Kim’s first example',
    figures: [
      {
        what: 'Observed order',
        reference: degree,
        tolerance: { absolute: 0.5 },
        reason: 'The paper states the scalar scheme, but gives figures only for flows.',
      },
    ],
    measure: async (solve) => [
      await observedOrder(solve, { ...square, method: { id: 'mls', degree, neighbours } }, [441, 1681, 3721]),
    ],
  };
}

const mls: Topic = {
  id: 'mls',
  title: 'Moving least squares',
  order: 17,
  paper:
    'Kim, A point collocation scheme for the stationary incompressible Navier–Stokes equations, manuscript of 2012',
  lesson: {
    paragraphs: [
      'At any point $x$, fit a polynomial to the numbers $c_j$ at the nearby nodes, with weights $w(s) = (1 - s)^4$ that vanish at the rim of the support. The fit’s value at $x$ is $u(x)$, and its derivatives stand in for those of $u$. As $x$ moves, the fit moves with it.',
      'The fit does not pass through the nodes. So the unknowns $c_j$ are coefficients and not values, and even the condition $u = g$ becomes a weighted sum. The paper goes on to flows, and so does the flow lab’s lesson “Flow by least squares”.',
    ],
    steps: [
      {
        text: 'Click a boundary node: its row has many weights, where finite differences have one.',
        preset: 'mls-square',
      },
      {
        text: 'Widen the support. The fit smooths more, and the error grows.',
        set: { 'method.neighbours': 68 },
      },
      { text: 'Spend the wide support on degree 4.', set: { 'method.degree': 4 } },
      {
        text: 'Weight all neighbours alike, on scattered nodes, and see the solution break up.',
        preset: 'mls-plate',
        set: { 'method.weight': 'uniform' },
      },
    ],
    question: 'Uniform weights still differentiate polynomials exactly. Why does the solution break up?',
    answer:
      'The node itself then counts no more than any neighbour, so its equation hardly feels its own unknown. Patterns that change sign from node to node are almost invisible to the fits, and the solve is free to add large amounts of them. Exactness gives consistency; a peaked weight gives stability.',
  },
  presets: [
    {
      name: 'mls-square',
      title: 'Moving fits on a grid',
      summary: 'Poisson’s equation for one velocity component of Kim’s manufactured flow.',
      scene: square,
    },
    {
      name: 'mls-plate',
      title: 'Moving fits round a hole',
      summary: 'Scattered nodes, with the flux given on the hole.',
      scene: {
        domain: [
          { name: 'plate', shape: 'ellipse', center: [0, 0], radii: [1.4, 1] },
          { name: 'hole', shape: 'circle', center: [0.4, 0.1], radius: 0.35, op: 'subtract' },
        ],
        equation: '-laplace(u) = 0',
        boundary: [{ on: 'hole', condition: 'u_n = 0' }],
        exact: 'sin(3x) cos(3y)',
        manufacture: true,
        nodes: { count: 1000 },
        method: { id: 'mls' },
      },
    },
  ],
  checks: [orderCheck(2, 20), orderCheck(4, 68)],
};

export default mls;
