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
      {
        text: 'Is it really round-off? At $\\varepsilon = 0.3$ the error is large.',
        preset: 'kansa-grid',
        set: { 'method.epsilon': 0.3 },
      },
      {
        text: 'Switch on 32 digits. The equations are the same, yet the error drops, and the chart’s blow-up moves to the left.',
        set: { 'method.doubleDouble': true },
      },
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
      name: 'kansa-32-digits',
      title: 'Flat kernels in 32 digits',
      summary: 'Twice the digits show that the blow-up at small ε is round-off.',
      scene: { ...grid, method: { ...grid.method, epsilon: 0.6, doubleDouble: true } },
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
    {
      title: 'The same Gaussians in 32 digits',
      source: 'Exact solution',
      figures: [
        {
          what: '16-digit error over 32-digit error, ε = 4',
          reference: 1,
          tolerance: { relative: 1e-4 },
          reason: 'The matrix is well conditioned here, so the digits make no difference.',
        },
        { what: '16-digit error over 32-digit error, ε = 0.5', tolerance: { atLeast: 1e4 } },
        { what: 'Maximum error in 32 digits, ε = 0.5', tolerance: { atMost: 1e-7 } },
      ],
      async measure(solve) {
        const error = async (epsilon: number, doubleDouble: boolean): Promise<number> =>
          (await solve({ ...grid, method: { ...grid.method, epsilon, doubleDouble } })).error?.max ?? NaN;
        const flat = await error(0.5, true);
        return [(await error(4, false)) / (await error(4, true)), (await error(0.5, false)) / flat, flat];
      },
    },
  ],
};

export default shape;
