import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const grid: SceneDraft = {
  equation: '-laplace(u) = 2 pi^2 sin(pi x) sin(pi y)',
  exact: 'sin(pi x) sin(pi y)',
  nodes: { count: 121, layout: 'grid' },
  method: { id: 'kansa', kernel: 'gaussian', epsilon: 3 },
};

const SWEEP = [
  [30, 1],
  [10, 8e-2],
  [3, 1e-3],
];

const shape: Topic = {
  id: 'shape',
  title: 'The shape parameter',
  order: 3,
  paper: 'Kansa, Comput. Math. Appl., 1990',
  lesson: {
    paragraphs: [
      'Kansa’s method writes the solution as $u(x) = \\sum_j c_j\\,\\phi(\\varepsilon\\,|x - x_j|)$ and asks the equation or the boundary condition to hold at every node. A small $\\varepsilon$ makes the kernels flat. Flat kernels approximate smooth functions very well, but look so alike that the matrix is nearly singular.',
    ],
    steps: [
      {
        text: 'Start with spikes that do not reach their neighbours.',
        preset: 'kansa-grid',
        set: { 'method.epsilon': 30 },
      },
      {
        text: 'Drag $\\varepsilon$ down. The error falls while the condition number climbs.',
        set: { 'method.epsilon': 2 },
      },
      { text: 'Go too far, and round-off takes over.', set: { 'method.epsilon': 0.05 } },
      { text: 'Let cross-validation choose, without the exact solution.', set: { 'method.epsilon': 'auto' } },
    ],
    question: 'The best answers come with condition numbers past $10^{16}$. Why are they not noise?',
    answer:
      'The coefficients $c_j$ are noise, but their errors lie along directions that the matrix nearly annihilates, and those combinations of kernels add up to almost nothing. The sum stays accurate until the coefficients grow so large that rounding the sum itself loses the answer.',
  },
  presets: [
    {
      name: 'kansa-grid',
      title: 'Gaussians on a grid',
      summary: 'The trade between accuracy and conditioning, on 121 nodes.',
      scene: grid,
    },
    {
      name: 'kansa',
      title: 'Multiquadrics on a bean',
      summary: 'Global collocation on 400 scattered nodes.',
      scene: {
        domain: [
          {
            name: 'bean',
            shape: 'polar',
            center: [0, 0],
            radius: '1 + 0.25 cos(2 theta) + 0.12 sin(3 theta)',
          },
        ],
        equation: '-laplace(u) = 0',
        exact: 'sin(3x) cos(2y) + x/2',
        manufacture: true,
        nodes: { count: 400 },
        method: { id: 'kansa', kernel: 'multiquadric', epsilon: 2 },
      },
    },
  ],
  checks: [
    {
      title: 'Gaussians on an 11 × 11 grid',
      source: 'Exact solution',
      figures: [
        ...SWEEP.map(([epsilon, reference]) => ({
          what: `Maximum error, ε = ${epsilon}`,
          reference,
          tolerance: { factor: 1.2 },
        })),
        {
          what: 'Maximum error, ε = 1',
          reference: 4e-6,
          tolerance: { factor: 10 },
          reason:
            'At a condition number near 1e19 the error is round-off, and depends on the order of the arithmetic.',
        },
      ],
      async measure(solve) {
        const errors: number[] = [];
        for (const epsilon of [...SWEEP.map(([value]) => value), 1]) {
          errors.push((await solve({ ...grid, method: { ...grid.method, epsilon } })).error?.max ?? NaN);
        }
        return errors;
      },
    },
  ],
};

export default shape;
