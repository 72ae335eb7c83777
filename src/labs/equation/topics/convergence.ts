import { logSlope } from '../../../math/vector';
import type { Check } from '../../checks';
import { maxError, roundsTo } from '../../claims';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { REENTRANT_CORNER } from '../reentrantCorner';

const disc: SceneDraft = {
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  equation: '-laplace(u) = 2 pi^2 sin(pi x) sin(pi y)',
  boundary: [{ on: 'disc', condition: 'u = exact' }],
  exact: 'sin(pi x) sin(pi y)',
};

const coarseDisc = (degree: number): SceneDraft => ({ ...disc, nodes: { count: 500 }, method: { degree } });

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
  course: 7,
  paper: 'Bayona, Flyer, Fornberg and Barnett, J. Comput. Phys., 2017',
  lesson: {
    paragraphs: [
      'A method converges if its error goes to zero with the node spacing $h$. Usually the error is near $C h^p$, and $p$ is the order: halving $h$ divides the error by $2^p$. In RBF-FD, polynomials of even degree $m$ give a smooth solution about the order $m$.',
      'To measure an error, choose the answer first. Put it into the equation and the conditions, and take whatever comes out as the data. This is a manufactured solution.',
    ],
    steps: [
      {
        text: 'At degree 2, about 500 nodes leave an error of 0.026.',
        preset: 'disc',
        set: { 'method.degree': 2, 'nodes.count': 500 },
        view: { field: 'error' },
        claim: (frame) => roundsTo(maxError(frame), 0.026),
      },
      {
        text: 'Four times the nodes halve $h$. The error falls 4 times, to 0.0065, so the order is 2. Run the convergence study, below, and pin it.',
        set: { 'nodes.count': 2000 },
        view: { field: 'error' },
        claim: async (frame, solve) =>
          roundsTo(maxError(frame), 0.0065) &&
          roundsTo(maxError(await solve(coarseDisc(2))) / maxError(frame), 4),
      },
      {
        text: 'At degree 4 the same halving gains about 20 times, near $2^4$. Run the study again and compare the slopes.',
        set: { 'method.degree': 4 },
        view: { field: 'error' },
        claim: async (frame, solve) => roundsTo(maxError(await solve(coarseDisc(4))) / maxError(frame), 20),
      },
      {
        text: 'At an inner corner the solution is not smooth. The error is 0.03 at degree 4, and about the same at degree 2.',
        preset: 'corner',
        view: { field: 'error' },
        claim: async (frame, solve) =>
          [frame, await solve({ ...REENTRANT_CORNER, method: { degree: 2 } })].every((each) =>
            roundsTo(maxError(each), 0.03),
          ),
      },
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
