import type { Point } from '../../../geometry/shapes';
import { dot, sum } from '../../../math/vector';
import type { InspectedRow } from '../../../methods/display';
import { maxError, roundsTo, rowsNear } from '../../claims';
import type { Topic } from '../../topic';

const MIDDLE: Point = [0.5, 0];
const CENTRE: Point = [0, 0];

/** The row applied to x². */
function onSquare({ points, weights }: InspectedRow): number {
  return dot(
    weights,
    weights.map((_, j) => points[2 * j] ** 2),
  );
}

const stencil: Topic = {
  id: 'stencil',
  title: 'From interpolation to a stencil',
  order: 1.3,
  course: 3,
  lesson: {
    paragraphs: [
      'To find a derivative at a node, interpolate its nearest neighbours and differentiate the interpolant. The result is a weighted sum of their values, $u_{xx}(x_i) \\approx \\sum_j w_j\\,u_j$. The neighbours and their weights are the node’s stencil.',
      'With kernels and polynomials as the interpolant, this is RBF-FD: finite differences that need no grid.',
    ],
    steps: [
      {
        text: 'Take 5 nodes, $h = 0.1$ apart. The weights are the textbook’s $(-1, 16, -30, 16, -1)/12h^2$, so the middle one is $-250$.',
        preset: 'stencil-line',
        view: { field: '', node: MIDDLE },
        claim(frame) {
          const [{ points, weights }] = rowsNear(frame, MIDDLE);
          const textbook = (j: number): number =>
            [-30, 16, -1][Math.round(Math.abs(points[2 * j] - 0.5) / 0.1)] / 0.12;
          return weights.length === 5 && weights.every((weight, j) => Math.abs(weight - textbook(j)) < 1e-6);
        },
      },
      {
        text: 'Shake the nodes. The weights change, but applied to $x^2$ they still give exactly 2.',
        preset: 'stencil-line',
        set: { 'nodes.jitter': 0.4 },
        view: { field: '', node: MIDDLE },
        claim(frame) {
          const [row] = rowsNear(frame, MIDDLE);
          return (
            Math.abs(onSquare(row) - 2) < 1e-8 && row.weights.every((weight) => Math.abs(weight + 250) > 1)
          );
        },
      },
      {
        text: 'The same recipe works in the plane. Here 13 neighbours give $-\\nabla^2 u$; red weights are positive and blue negative. Click other nodes.',
        preset: 'disc',
        set: { 'nodes.count': 200, 'method.degree': 2 },
        view: { field: '', node: CENTRE },
        claim(frame) {
          const [row] = rowsNear(frame, CENTRE);
          return (
            row.weights.length === 13 &&
            Math.abs(onSquare(row) + 2) < 1e-8 &&
            Math.abs(sum(row.weights)) < 1e-8
          );
        },
      },
      {
        text: 'Raise the polynomial degree from 2 to 4. The stencil grows to 31 nodes, and the error of the solution falls to 0.007.',
        set: { 'method.degree': 4 },
        view: { field: '', node: CENTRE },
        claim: (frame) =>
          rowsNear(frame, CENTRE)[0].weights.length === 31 && roundsTo(maxError(frame), 0.007),
      },
    ],
    question: 'What do the weights of each of these stencils add up to?',
    answer:
      'Zero. The interpolant of a constant is that constant, and its derivative vanishes, so $\\sum_j w_j \\cdot 1 = 0$. Every polynomial up to the chosen degree is differentiated exactly in the same way.',
  },
  presets: [
    {
      name: 'stencil-line',
      title: 'Eleven nodes on a line',
      summary: 'On even nodes, RBF-FD can give the classical finite differences.',
      scene: {
        domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
        equation: 'u_xx = -pi^2 sin(pi x)',
        exact: 'sin(pi x)',
        nodes: { count: 11 },
        method: { degree: 4, stencil: 5 },
      },
    },
  ],
  checks: [],
};

export default stencil;
