import { maxError, roundsTo, rowsNear } from '../../claims';
import { nodeCount } from '../../frame';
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

/** The problem of the lesson before, whose right-hand side is written out. */
const POISSON = { preset: 'disc', set: { 'nodes.count': 200 } };

const examine: Topic = {
  id: 'examine',
  title: 'Collocation',
  order: 1.4,
  course: 4,
  lesson: {
    paragraphs: [
      'So far the values were known. To solve $-\\nabla^2 u = f$, leave them unknown and demand that the equation hold at each node: $\\sum_j w_{ij}\\,u_j = f(x_i)$, with the weights of its stencil. This is collocation. The $N$ nodes give the $N$ rows of a linear system, $A\\mathbf u = \\mathbf f$.',
    ],
    steps: [
      {
        text: 'An inner node’s row is its stencil: only 31 of its 196 entries are not zero, so the matrix is sparse.',
        ...POISSON,
        view: { instrument: 'matrix', node: [0, 0] },
        claim: (frame) => nodeCount(frame) === 196 && rowsNear(frame, [0, 0])[0].weights.length === 31,
      },
      {
        text: 'On the rim the value is given, so the row has a single 1.',
        ...POISSON,
        view: { field: '', node: [1, 0] },
        claim: (frame) => rowsNear(frame, [1, 0])[0].weights.join() === '1',
      },
      {
        text: 'Solving the system gives every value at once. They miss the exact solution by at most 0.007.',
        ...POISSON,
        view: { field: 'error' },
        claim: (frame) => roundsTo(maxError(frame), 0.007),
      },
      {
        text: 'Kansa’s method collocates one interpolant through all the nodes, $u = \\sum_j c_j\\,\\varphi(\\|x - x_j\\|)$. Each row now has all 196 entries.',
        set: { method: { id: 'kansa', kernel: 'gaussian', epsilon: 4.5 } },
        view: { instrument: 'matrix', node: [0, 0] },
        claim: (frame) => rowsNear(frame, [0, 0])[0].weights.filter(Boolean).length === 196,
      },
      {
        text: 'A node’s cardinal function interpolates a one there and zeros elsewhere. In Kansa’s method it ripples across the disc. Switch to RBF-FD, and it ends where the stencils end.',
        set: { method: { id: 'kansa', kernel: 'gaussian', epsilon: 4.5 } },
        view: { instrument: 'cardinal', node: [0, 0] },
      },
    ],
    question: 'With ten times the nodes, how many more entries has each matrix?',
    answer:
      'The stencils keep their size, so RBF-FD has ten times as many. Kansa’s matrix has $N^2$ entries, a hundred times as many, and solving it takes about a thousand times the work.',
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
