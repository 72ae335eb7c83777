import type { Shape } from '../../../geometry/shapes';
import type { Check, Figure } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const disc: Shape[] = [{ name: 'drum', shape: 'circle', center: [0, 0], radius: 1 }];

const ringing = (scene: SceneDraft, mode: number): SceneDraft => ({
  ...scene,
  params: { task: 'eigenmodes', mode },
});

/** The lowest modes of the clamped unit disc in order: n, and the zero of J_n. Each n > 0 has two modes. */
const ZEROS = [
  [0, 2.404825558],
  [1, 3.83170597],
  [2, 5.135622302],
  [0, 5.52007811],
  [3, 6.380161896],
  [1, 7.01558667],
];
/** For a free rim, the zeros of the derivative of J_n. The first mode is the constant. */
const SLOPE_ZEROS = [
  [1, 1.841183781],
  [2, 3.054236928],
  [0, 3.83170597],
];

function besselCheck(
  title: string,
  scene: SceneDraft,
  zeros: number[][],
  first: number,
  relative: number,
): Check {
  const modes = zeros.flatMap((entry) => (entry[0] ? [entry, entry] : [entry]));
  return {
    title,
    source: 'Squares of tabulated Bessel zeros',
    figures: modes.map(([order, zero], i): Figure => ({
      what: `Eigenvalue ${first + i}, with n = ${order}${order ? ' (double)' : ''}`,
      reference: zero ** 2,
      tolerance: { relative },
    })),
    async measure(solve) {
      const values: number[] = [];
      for (const i of modes.keys()) values.push((await solve(ringing(scene, first + i))).metrics.eigenvalue);
      return values;
    },
  };
}

const eigenmodes: Topic = {
  id: 'eigenmodes',
  title: 'The modes of a drum',
  order: 5,
  lesson: {
    paragraphs: [
      'A drum rings in shapes $u$ that satisfy $-\\nabla^2 u = \\lambda u$, at frequencies proportional to $\\sqrt\\lambda$. The matrix that solves Poisson’s equation finds them too: use each deflection as the next load, and the lowest modes come to dominate.',
      'On the clamped unit disc the modes are $J_n(jr)\\cos n\\theta$ and $J_n(jr)\\sin n\\theta$, where $j$ is a zero of the Bessel function $J_n$, and $\\lambda = j^2$.',
    ],
    steps: [
      {
        text: 'Slide Mode upward, and watch the eigenvalues come in pairs.',
        preset: 'modes-disc',
        set: { 'params.mode': 2 },
      },
      {
        text: 'Lower the degree. The higher a mode, the fewer nodes it has to a wavelength, and the larger its error.',
        set: { 'method.degree': 2, 'params.mode': 20 },
      },
      {
        text: 'Free the rim. The lowest mode is now a constant, with $\\lambda = 0$.',
        preset: 'modes-disc',
        set: { boundary: [{ on: 'drum', condition: 'u_n = 0' }], 'params.mode': 1 },
      },
      {
        text: 'Drag the hole, or draw a drum of your own. Without the symmetry the pairs split.',
        preset: 'modes-guitar',
      },
    ],
    question: 'Modes 2 and 3 of the disc each have a straight line at rest. What decides its direction?',
    answer:
      'Nothing in the problem does. The eigenvalue is double, so every turn of the mode is a mode too. The scattered nodes break the symmetry very slightly, and that picks the directions: shuffle the nodes and the line turns, while the eigenvalue hardly moves.',
  },
  presets: [
    {
      name: 'modes-disc',
      title: 'A round drum',
      summary: 'Eigenmodes of the disc, against the zeros of Bessel’s functions.',
      scene: ringing({ domain: disc }, 13),
    },
    {
      name: 'modes-guitar',
      title: 'A guitar-shaped drum',
      summary: 'A clamped rim and a free sound hole: slide through the modes.',
      scene: ringing(
        {
          domain: [
            {
              name: 'body',
              shape: 'polar',
              center: [0, 0],
              radius: '1 + 0.32 cos(2 theta) - 0.1 cos(4 theta) + 0.1 cos(3 theta)',
            },
            { name: 'hole', shape: 'circle', center: [0.3, 0], radius: 0.22, op: 'subtract' },
          ],
          boundary: [{ on: 'hole', condition: 'u_n = 0' }],
        },
        9,
      ),
    },
  ],
  checks: [
    besselCheck('The clamped disc, RBF-FD on 2,000 nodes', { domain: disc }, ZEROS, 1, 1e-3),
    besselCheck(
      'The free disc, RBF-FD on 2,000 nodes',
      { domain: disc, boundary: [{ on: 'drum', condition: 'u_n = 0' }] },
      SLOPE_ZEROS,
      2,
      1e-3,
    ),
  ],
};

export default eigenmodes;
