import type { Check } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { maxError } from '../observedOrder';

const loadTrials = (): Promise<typeof import('../../../methods/local/ghostTrials')> =>
  import('../../../methods/local/ghostTrials');

const FLOWER = '1.4 + 0.4 sin(5 theta) + 0.4 sin(2 theta)';

function poisson(radius: string, nodes: SceneDraft['nodes'], duplicates?: number): SceneDraft {
  return {
    domain: [{ name: 'rim', shape: 'polar', center: [0, 0], radius }],
    equation: 'laplace(u) = -16 sin(4x) - 9 cos(3x) - 4 sin(2y)',
    boundary: [{ on: 'rim', condition: 'u = exact' }],
    exact: '1 + sin(4x) + cos(3x) + sin(2y)',
    nodes: { layout: 'random', ...nodes },
    method: { id: 'ghost-points', ...(duplicates && { duplicates }) },
  };
}

/** The paper has no boundary nodes: it gives u on a band of nodes, 0.5 wide, round the domain. */
function banded(radius: string, nodes: SceneDraft['nodes'], duplicates?: number): SceneDraft {
  return {
    ...poisson(`${radius} + 0.5`, nodes, duplicates),
    equation: `if(r < ${radius}, laplace(u) + 16 sin(4x) + 9 cos(3x) + 4 sin(2y), u - exact) = 0`,
  };
}

const DEGREES = [2, 3, 4];

const exactness: Check = {
  title: 'The ring’s weights are exact for polynomials on 20 random points',
  source: 'Exact values',
  figures: [...DEGREES.map((degree) => `degree ${degree}`), 'degree 2, five points duplicated'].map(
    (kind) => ({
      what: `Largest error, ${kind}`,
      tolerance: { atMost: 1e-10 },
    }),
  ),
  async measure() {
    const { randomCloud, reproductionError } = await loadTrials();
    const cloud = randomCloud(1);
    return [
      ...DEGREES.map((degree) => reproductionError(cloud, degree)),
      reproductionError([...cloud, ...cloud.slice(0, 5)], 2),
    ];
  },
};

const slopes: Check = {
  title: 'Order of the Laplacian on a shrinking cloud',
  source: 'Figure 4',
  figures: [2, 2, 4, 1, 2, 3].map((published, i) => ({
    what: `${i < 3 ? 'exp(−x² − y²)' : '3 cos x − 4 sin y'}, degree ${DEGREES[i % 3]}`,
    published,
    tolerance: { absolute: 0.2 },
  })),
  async measure() {
    const { shrinkingOrder } = await loadTrials();
    return [
      ...DEGREES.map((degree) => shrinkingOrder((x, y) => Math.exp(-x * x - y * y), -4, degree, 0.1)),
      ...DEGREES.map((degree) => shrinkingOrder((x, y) => 3 * Math.cos(x) - 4 * Math.sin(y), -3, degree, 1)),
    ];
  },
};

const disc: Check = {
  title: 'Poisson on a disc of 1,500 random nodes, with the band',
  source: 'Section 4.4, at a smaller size; exact solution',
  figures: ['Maximum error', 'Maximum error, 4% of the nodes duplicated'].map((what) => ({
    what,
    tolerance: { atMost: 2e-3 },
  })),
  measure: async (solve) => [
    await maxError(solve, banded('2', { count: 1500 })),
    await maxError(solve, banded('2', { count: 1500 }, 0.04)),
  ],
};

const spectra: Check = {
  title: 'Eigenvalues of −∇² with a negative real part, among 50',
  source: 'The claim of Figure 12, moved from the sphere to the plane',
  figures: [
    { what: 'Ghost points, random nodes', tolerance: { atMost: 0 } },
    { what: 'Plain least squares, random nodes', tolerance: { atLeast: 10 } },
    { what: 'Ghost points, a tenth duplicated', tolerance: { atMost: 0 } },
    { what: 'Plain least squares, a tenth duplicated', tolerance: { atLeast: 10 } },
  ],
  async measure() {
    const { verdictsOnDisc } = await loadTrials();
    const { unstableCount } = await import('../../../methods/local/rivals');
    return [0, 0.1].flatMap((share) =>
      verdictsOnDisc(share)
        .slice(0, 2)
        .map((verdict) => (verdict.spectrum ? unstableCount(verdict) : NaN)),
    );
  },
};

const PAPER_SIZED: [what: string, published: number, scene: SceneDraft][] = [
  ['disc, 5,000 random nodes', 4e-3, banded('2', { count: 5000 })],
  ['flower, grid of spacing 0.05', 3e-4, banded(FLOWER, { layout: 'grid', spacing: 0.05 })],
  ['flower, 4,850 random nodes', 2e-3, banded(FLOWER, { count: 4850 })],
];

const paperSized: Check = {
  title: 'Poisson at the paper’s sizes, with the band',
  source: 'Section 4.4',
  full: true,
  figures: PAPER_SIZED.map(([what, published]) => ({
    what: `Maximum error, ${what}`,
    published,
    tolerance: { atMost: published },
    reason:
      'The paper names no kernel, shape or degree here. Gaussians of shape 0.1 with degree 2 do better than its figure.',
  })),
  async measure(solve) {
    const errors: number[] = [];
    for (const [, , scene] of PAPER_SIZED) errors.push(await maxError(solve, scene));
    return errors;
  },
};

const ghostPoints: Topic = {
  id: 'ghost-points',
  title: 'Ghost sample points',
  order: 18,
  paper: 'Ying, Chu and Leung, preprint',
  lesson: {
    paragraphs: [
      'RBF-FD puts a kernel on every node of a stencil, so two nodes in one place give two equal kernels and a singular matrix. Here the kernels sit on a tidy pattern of ghost points about the centre, and are fitted to the nodes by least squares. A repeated node only repeats a row of that fit.',
      'The fit must also pass through the centre’s value. That gives the centre a large weight, which plain least squares lacks. The charts compare the three schemes on the same stencils: a sound $-\\nabla^2$ has a strong diagonal, and no eigenvalue left of zero.',
    ],
    steps: [
      {
        text: 'On random nodes, see plain least squares spill to the left in the spectrum.',
        preset: 'ghost-disc',
      },
      {
        text: 'Duplicate a tenth of the nodes. RBF-FD loses its weights, and the ghost points carry on.',
        set: { 'method.duplicates': 0.1 },
      },
      {
        text: 'Narrow the kernels, and watch the error.',
        set: { 'method.duplicates': 0, 'method.shape': 1 },
      },
      {
        text: 'Use the ring of eight. Its rows are nearly dominant, but far less accurate.',
        set: { 'method.pattern': 'ring' },
      },
    ],
    question: 'Both copies of a node have the same neighbours. Why is the matrix not singular?',
    answer:
      'Each copy’s fit passes through its own value, so the two rows read $\\sum_j w_j (u_j - u_a) = f$ and $\\sum_j w_j (u_j - u_b) = f$. Their difference says that $u_a = u_b$. Plain least squares gives both copies the very same row.',
  },
  presets: [
    {
      name: 'ghost-disc',
      title: 'Random nodes in a disc',
      summary: 'Ghost sample points beside plain least squares and RBF-FD.',
      scene: poisson('2', { count: 600 }),
    },
    {
      name: 'ghost-duplicates',
      title: 'Duplicated nodes',
      summary: 'A fifth of the nodes appear twice, which RBF-FD cannot bear.',
      scene: poisson('2', { count: 500 }, 0.2),
    },
    {
      name: 'ghost-flower',
      title: 'Random nodes in a flower',
      summary: 'The paper’s second Poisson problem.',
      scene: poisson(FLOWER, { count: 600 }),
    },
  ],
  checks: [exactness, slopes, disc, spectra, paperSized],
};

export default ghostPoints;
