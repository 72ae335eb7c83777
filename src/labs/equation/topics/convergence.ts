import { logSlope } from '../../../math/vector';
import type { Check } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { REENTRANT_CORNER } from '../reentrantCorner';

const disc: SceneDraft = {
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  equation: '-laplace(u) = 2 pi^2 sin(pi x) sin(pi y)',
  boundary: [{ on: 'disc', condition: 'u = exact' }],
  exact: 'sin(pi x) sin(pi y)',
};

function discCheck(degree: number, limit: number, medusa: number): Check {
  return {
    title: `Unit disc, r³ with degree ${degree}`,
    source: 'Exact solution',
    figures: [
      {
        what: 'Maximum error at 10,000 nodes',
        tolerance: { atMost: limit },
        reason: `The Medusa library gives ${medusa.toExponential()} on its own nodes.`,
      },
      { what: 'Observed order', reference: degree, tolerance: { absolute: 0.5 } },
    ],
    async measure(solve) {
      const [spacings, errors]: number[][] = [[], []];
      for (const count of [625, 1250, 2500, 5000, 10_000]) {
        const { metrics, error } = await solve({ ...disc, nodes: { count }, method: { degree } });
        spacings.push(metrics.spacing);
        errors.push(error?.max ?? NaN);
      }
      return [errors[errors.length - 1], logSlope(spacings, errors)];
    },
  };
}

const convergence: Topic = {
  id: 'convergence',
  title: 'Accuracy and convergence',
  order: 2,
  paper: 'Bayona, Flyer, Fornberg and Barnett, J. Comput. Phys., 2017',
  lesson: {
    paragraphs: [
      'The polyharmonic spline $r^3$ has no shape parameter. The polynomials added to it set the accuracy: with even degree $m$ the error of a smooth solution falls about as $h^m$, where $h$ is the node spacing, and the spline keeps the stencils stable.',
      'To measure the error on any domain, choose the answer first. A manufactured solution is put into the equation and the conditions, and the data are whatever comes out.',
    ],
    steps: [
      {
        text: 'Run the convergence study at degree 2, and pin it.',
        preset: 'disc',
        set: { 'method.degree': 2 },
      },
      { text: 'Raise the degree to 4 and run it again.', set: { 'method.degree': 4 } },
      {
        text: 'Switch off the ghost nodes at the Neumann and Robin edges, and open the Error view.',
        preset: 'mixed',
        set: { 'method.ghosts': false },
      },
      { text: 'Study a corner, where the solution is not smooth.', preset: 'corner' },
    ],
    question: 'Why does a higher degree not help on the L-shaped domain?',
    answer:
      'The solution behaves as $r^{2/3}$ at the inner corner, so its derivatives are infinite there and no polynomial follows it. The order stays near $2/3$ at any degree; only finer nodes near the corner help.',
  },
  presets: [
    {
      name: 'disc',
      title: 'Poisson on the unit disc',
      summary: 'The standard test, with a known answer.',
      scene: disc,
    },
    {
      name: 'mixed',
      title: 'Three kinds of edge',
      summary: 'Variable coefficients with Dirichlet, Neumann and Robin edges, and a manufactured solution.',
      scene: {
        domain: [
          { name: 'plate', shape: 'polar', center: [0, 0], radius: '1 + 0.15 cos(3 theta)' },
          { name: 'hole', shape: 'circle', center: [0.3, 0], radius: 0.3, op: 'subtract' },
          { name: 'bite', shape: 'circle', center: [-1, 0], radius: 0.45, op: 'subtract' },
        ],
        equation: '-div((1 + x^2/2) grad(u)) + y u_x = 0',
        boundary: [
          { on: 'plate', condition: 'u_n = 0' },
          { on: 'hole', condition: 'u_n + 2u = 0' },
        ],
        exact: 'sin(2x + 1) cos(3y) + x y',
        manufacture: true,
      },
    },
    {
      name: 'corner',
      title: 'A singular corner',
      summary: 'Laplace’s equation on an L, where no degree gives a high order.',
      scene: REENTRANT_CORNER,
    },
  ],
  checks: [discCheck(2, 3e-3, 1.3e-3), discCheck(4, 1e-5, 2.6e-6)],
};

export default convergence;
