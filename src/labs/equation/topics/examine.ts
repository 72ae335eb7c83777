import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const disc: SceneDraft = {
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  equation: '-laplace(u) = 0',
  exact: 'sin(2x) cos(y)',
  manufacture: true,
  nodes: { count: 200 },
};

/** The unit square's Dirichlet eigenvalues are pi^2 (m^2 + n^2); these are the first sums. */
const SQUARE_SUMS = [2, 5, 5, 8];

const examine: Topic = {
  id: 'examine',
  title: 'Inside the matrix',
  order: 3.5,
  lesson: {
    paragraphs: [
      'A method turns the problem into a matrix with a row for each node. Its solution is a sum $u(x) = \\sum_j u_j\\,\\psi_j(x)$ of cardinal functions, each 1 at its own node and 0 at the others. Open Examine, above, to see both.',
    ],
    steps: [
      {
        text: 'Under Matrix, click a node: its row holds only its neighbours. Under Cardinal, its function ends where their stencils end.',
        preset: 'examine-disc',
      },
      {
        text: 'Kansa’s method fills the matrix, and its cardinal functions ripple across the whole disc.',
        set: { method: { id: 'kansa', kernel: 'gaussian', epsilon: 4.5 } },
      },
      {
        text: 'Two nodes nearly meet at the centre. Click one and look at its cardinal function; then press N and drag them apart.',
        preset: 'examine-disc',
        set: {
          'nodes.added': [
            [0, 0],
            [0.008, 0],
          ],
        },
      },
      {
        text: 'Under Spectrum, the eigenvalues of $-\\nabla^2$ should be real and positive. Small stencils on random nodes scatter them, and send one across the imaginary axis.',
        preset: 'examine-disc',
        set: { 'nodes.layout': 'random', 'method.stencil': 18 },
      },
    ],
    question:
      'The steady solution on random nodes still looks right. Why care about an eigenvalue with a negative real part?',
    answer:
      'A steady solve needs only that no eigenvalue is values zero. In the heat equation $u_t = \\nabla^2 u$ each mode changes as $e^{-\\lambda t}$, so a single $\\lambda$ with a negative real part grows from round-off until it swamps the solution, however small the time step.',
  },
  presets: [
    {
      name: 'examine-disc',
      title: 'Two hundred nodes to examine',
      summary: 'Few enough to see each row, cardinal function and eigenvalue, and to move nodes by hand.',
      scene: disc,
    },
  ],
  checks: [
    {
      title: 'The spectrum of RBF-FD on the unit square',
      source: 'Exact eigenvalues π²(m² + n²)',
      figures: SQUARE_SUMS.map((sum, i) => ({
        what: `Eigenvalue ${i + 1} on 1,000 nodes`,
        reference: sum * Math.PI ** 2,
        tolerance: { relative: 1e-3 },
      })),
      async measure(solve) {
        const { frameSpectrum } = await import('../../examiner');
        const { values } = await frameSpectrum(await solve({ nodes: { count: 1000 } }), 'operator');
        return SQUARE_SUMS.map((_, i) => values[i][0]);
      },
    },
  ],
};

export default examine;
