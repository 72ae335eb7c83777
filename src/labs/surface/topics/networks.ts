import type { Topic } from '../../topic';
import { NETWORK_CHECKS } from '../network/checks';
import { PAPER, SHAPES, SMALL, nonlinear, onShape, onSphere } from '../network/examples';

const networks: Topic = {
  id: 'networks',
  title: 'Neural networks on surfaces',
  order: 5,
  paper: `${PAPER}, Mathematics, 2022`,
  lesson: {
    paragraphs: [
      'A small network maps $(x, y, z)$ to $u$. It is never shown the solution: training only lowers the loss, the mean squared residual of $-\\Delta_S u + b\\cdot\\nabla_S u + g(u) = f$ at some points of the surface. The surface enters through its normal $n$ and the sum $H$ of its curvatures, as $\\Delta_S u = \\Delta u - H u_n - u_{nn}$.',
      'No stencil or matrix is needed, but a linear problem has become a search with no guarantee. It takes thousands of iterations to gain a few digits, and each seed gives another answer. Here the true error can be drawn beside the loss, because $f$ was made from a known solution.',
    ],
    steps: [
      {
        text: 'Watch the solution form, and compare the loss with the true error. The loss falls at every step; the error need not.',
        preset: 'network-sphere',
      },
      {
        text: 'Train on 10 points. The loss falls to round-off while the error stays above 10%. The dashed curve, the residual at all the points, gives it away.',
        preset: 'network-sphere',
        set: { 'params.trainingPoints': 10 },
        claim: ({ metrics }) =>
          metrics.loss < 1e-20 && metrics.relativeError > 0.1 && metrics.relativeResidual > 0.1,
      },
      {
        text: 'Keep one hidden layer of 3 neurons. It cannot take the solution’s shape, and from this seed the error stays above 10%. Some seeds are luckier.',
        preset: 'network-sphere',
        set: { 'params.width': 3, 'params.depth': 2 },
        claim: ({ metrics }) => metrics.relativeError > 0.1,
      },
      {
        text: 'Switch to the embedding loss. It uses the plain Laplacian, so the network must also learn to be constant along the normal. Compare how far the error gets.',
        preset: 'network-sphere',
        set: { 'params.loss': 'embedding' },
      },
      {
        text: 'Solve the nonlinear equation from seed 3. The residual is under 1% of the source, yet the error is over 50%. Then try other seeds.',
        preset: 'network-nonlinear',
        set: { 'params.seed': 3, 'params.iterations': 600 },
        claim: ({ metrics }) => metrics.relativeResidual < 0.01 && metrics.relativeError > 0.5,
      },
    ],
    question:
      'In the last step the residual is small all over the sphere. Would more training points cure the error?',
    answer:
      'No. The equation $\\Delta_S u + u^2 = f$ has more than one solution, and the network has found another. No residual can tell them apart: the first weights decide which one training reaches.',
  },
  presets: [
    {
      name: 'network-sphere',
      title: 'A network learns on a sphere',
      summary: 'The solution forms as the network trains, with its loss and true error side by side.',
      scene: onSphere(),
    },
    {
      name: 'network-nonlinear',
      title: 'Two solutions, one loss',
      summary: 'On a nonlinear equation, the seed decides which solution the network finds.',
      scene: nonlinear(SMALL),
    },
    {
      name: 'network-torus',
      title: 'A network on a torus',
      summary: 'Drift, diffusion and reaction where the curvature changes from point to point.',
      scene: onShape({ surface: 'torus' }),
    },
    {
      name: 'network-pretzel',
      title: 'A network on a pretzel',
      summary: 'A typed surface with two holes, of which the loss needs only normals and curvatures.',
      scene: onShape(SHAPES.bretzel),
    },
  ],
  checks: NETWORK_CHECKS,
};

export default networks;
