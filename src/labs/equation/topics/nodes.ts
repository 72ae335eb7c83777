import { extent, maxAbs } from '../../../math/vector';
import { maxError, roundsTo } from '../../claims';
import { nodeCount } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const peak: SceneDraft = {
  domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
  equation: '-laplace(u) = 240 (1 - 60 r^2) exp(-60 r^2)',
  exact: 'exp(-60 r^2)',
  nodes: { count: 600 },
};

const nodes: Topic = {
  id: 'nodes',
  title: 'Placing the nodes',
  order: 1.5,
  course: 5,
  lesson: {
    paragraphs: [
      'Nodes may go anywhere, but some places are better. The largest hole, $h = \\max_x \\min_j \\|x - x_j\\|$, limits the detail that they can see. The closest pair, $\\min_{i \\ne j} \\|x_i - x_j\\|$, limits how stable the weights are. Good nodes have neither holes nor clumps, and are finest where the solution bends most.',
    ],
    steps: [
      {
        text: 'Spread about 600 nodes evenly under a narrow peak. Few land on it, and the error is 0.1.',
        preset: 'nodes-peak',
        claim: (frame) => roundsTo(nodeCount(frame), 600) && roundsTo(maxError(frame), 0.1),
      },
      {
        text: 'Let the spacing grow with the distance $r$ from the peak. With fewer nodes, the error falls to 0.014.',
        set: { 'nodes.spacing': '0.02 + 0.09 r' },
        claim: async (frame, solve) =>
          nodeCount(frame) < nodeCount(await solve(peak)) && roundsTo(maxError(frame), 0.014),
      },
      {
        text: 'Put two nodes almost on top of each other. To be 1 at one and 0 at the other, the cardinal function must overshoot. Press N and drag them apart.',
        preset: 'examine-disc',
        set: {
          'nodes.added': [
            [0, 0],
            [0.008, 0],
          ],
        },
        view: { instrument: 'cardinal', node: [0, 0] },
        async claim(frame) {
          const { nodeFunction } = await import('../../examiner');
          return maxAbs(nodeFunction(frame, 'cardinal', [0, 0])?.frame.fields[0].values ?? []) > 1.5;
        },
      },
      {
        text: 'Random nodes have both holes and clumps. The eigenvalues of $-\\nabla^2$ should all be positive, but small stencils on these nodes send one across the imaginary axis.',
        preset: 'examine-disc',
        set: { 'nodes.layout': 'random', 'method.stencil': 18 },
        view: { instrument: 'spectrum' },
        async claim(frame) {
          const { frameSpectrum } = await import('../../examiner');
          const { values } = await frameSpectrum(frame, 'operator');
          return extent(values.map(([real]) => real))[0] < 0 && maxError(frame) < 0.01;
        },
      },
    ],
    question:
      'The steady solution on random nodes still looks right. Why care about an eigenvalue with a negative real part?',
    answer:
      'A steady solve needs only that no eigenvalue is zero. In the heat equation $u_t = \\nabla^2 u$ each mode changes as $e^{-\\lambda t}$, so a single $\\lambda$ with a negative real part grows from round-off until it swamps the solution, however small the time step.',
  },
  presets: [
    {
      name: 'nodes-peak',
      title: 'A narrow peak',
      summary: 'Even nodes miss it; the same number, graded, do far better.',
      scene: peak,
    },
  ],
  checks: [],
};

export default nodes;
