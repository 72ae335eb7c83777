import type { Topic } from '../../topic';
import { NETWORK_CHECKS } from '../network/checks';
import { PAPER, SMALL, inTime, nonlinear, onShape, onSphere, onTooth } from '../network/examples';
import { NAMED_SHAPES } from '../shapes';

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
        text: 'Give the network $t$ as a fourth input, and add the initial condition to the loss. It learns every time at once. When training ends, set Watch to Time and play the answer.',
        preset: 'network-time',
      },
      {
        text: 'Under Surface, try the paper’s other shapes, from the constant distance product to the red blood cell. Only the normals and curvatures change.',
        preset: 'network-torus',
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
      'No. The equation $\\Delta_S u + u^2 = f$ has more than one solution, and the network has found another. No residual can tell them apart: the first weights decide which one training reaches. Raise Known values to 10, and the loss is told enough of $u$ to choose.',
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
      scene: onShape({ surface: 'typed', ...NAMED_SHAPES.bretzel }),
    },
    {
      name: 'network-tooth',
      title: 'A nonlinear equation on a tooth',
      summary: 'A few known values of u steer the network to the solution that was meant.',
      scene: onTooth(),
    },
    {
      name: 'network-time',
      title: 'Time as a fourth input',
      summary: 'One network learns a nonlinear heat equation at all times at once, with no time steps.',
      scene: inTime(),
    },
  ],
  checks: NETWORK_CHECKS,
};

export default networks;
