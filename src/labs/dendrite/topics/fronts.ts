import { roundsTo } from '../../claims';
import type { Topic } from '../../topic';

const fronts: Topic = {
  id: 'fronts',
  title: 'Moving fronts',
  order: 2,
  course: 10,
  lesson: {
    paragraphs: [
      'When a crystal grows, the boundary is itself unknown. In the liquid, the dissolved material diffuses, $u_t = \\nabla^2 u$, with $u = 0$ on the front. Each point of the front moves along its normal, $\\dot{\\mathbf x} = v\\,\\mathbf n$, and the richer the liquid just ahead, the greater $v$.',
      'A mesh would tangle. Nodes are simply dropped where the front arrives and added where it leaves room. The rest you have met: interpolation gives new nodes their values, stencils give $\\nabla^2 u$, and a stable step moves time on.',
    ],
    steps: [
      {
        text: 'Grow a round grain. It uses up the liquid near it, so its speed falls from 1.5 to 0.9.',
        preset: 'fronts-grain',
        set: { 'params.anisotropy': 0 },
        claim({ charts, metrics }) {
          const speeds =
            charts?.flatMap(({ series }) => series).find(({ label }) => /speed/.test(label))?.y ?? [];
          return roundsTo(speeds[0], 1.5) && roundsTo(metrics.tipSpeed, 0.9);
        },
      },
      {
        text: 'Give it four growth directions, and watch the nodes follow. The dashed line is where the front reads $u$. The tips reach 2.7.',
        preset: 'fronts-grain',
        view: { field: '', layers: { film: true } },
        claim: ({ metrics }) => roundsTo(metrics.tip, 2.7),
      },
      {
        text: 'Grow two grains. They starve each other and stall, with a gap of 1.2 between them.',
        set: { 'params.grains': [{ center: [-1.5, 0] }, { center: [1.5, 0] }] },
        claim: ({ metrics }) => roundsTo(metrics.gap, 1.2),
      },
    ],
    question: 'The nodes keep changing. Must every stencil be computed again each time?',
    answer:
      'No. A stencil’s weights depend only on where its own few nodes lie, so those far from the front are kept. A global method would have to rebuild its whole matrix.',
  },
  presets: [
    {
      name: 'fronts-grain',
      title: 'A grain in a small box',
      summary: 'A short run on few nodes, to see how they follow a front.',
      scene: {
        domain: [{ name: 'box', shape: 'rectangle', from: [-5, -5], to: [5, 5] }],
        params: { frontSpacing: 0.1, endTime: 2 },
      },
    },
  ],
  checks: [],
};

export default fronts;
