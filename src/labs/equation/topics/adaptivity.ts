import { nodeCount } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import convergence from './convergence';

const corner: SceneDraft = {
  ...convergence.presets.find(({ name }) => name === 'corner')?.scene,
  nodes: { count: 3000 },
};

const adaptivity: Topic = {
  id: 'adaptivity',
  title: 'Adaptive refinement',
  order: 6,
  lesson: {
    paragraphs: [
      'With no mesh to repair, refining is only a matter of placing nodes again. Each step fits a polynomial of degree 4 to the computed values round every node. Its misfit, about $h^5$ times the fifth derivatives, is the indicator: it needs no exact solution.',
      'The spacing $h$ then shrinks where the indicator is large, to even the indicator out, and the domain is filled afresh with more nodes.',
    ],
    steps: [
      {
        text: 'Watch the nodes gather at the inner corner, and the two errors part in the chart.',
        preset: 'adapt-corner',
      },
      { text: 'Scrub back through the steps in the Indicator view, and then in the Error view.' },
      {
        text: 'Allow only two steps. The same number of nodes does less, because a step can shrink the spacing only threefold.',
        set: { 'params.steps': 2 },
      },
      { text: 'Try a narrow peak, which nothing in the geometry gives away.', preset: 'adapt-peak' },
      {
        text: 'Spread the detail over a wide ring. Few nodes can be spared elsewhere, and uniform nodes do about as well.',
        set: { exact: 'tanh(40 (0.08 - (x - 0.45)^2 - (y - 0.5)^2))' },
      },
    ],
    question: 'The indicator is large only at the corner. Why does the error fall everywhere?',
    answer:
      'An elliptic equation spreads a local fault over the whole domain. The stencils at the corner cannot follow $r^{2/3}$, and act as a false source there, whose field is the error far away. Finer nodes at the corner weaken that source.',
  },
  presets: [
    {
      name: 'adapt-corner',
      title: 'Nodes that find a corner',
      summary: 'The L-shape’s singularity, refined step by step up to 3,000 nodes.',
      scene: { ...corner, params: { task: 'adapt', steps: 6 } },
    },
    {
      name: 'adapt-peak',
      title: 'Nodes that find a peak',
      summary: 'A narrow, smooth peak inside a square draws the nodes to it.',
      scene: {
        exact: 'exp(-300 ((x - 0.4)^2 + (y - 0.55)^2))',
        manufacture: true,
        nodes: { count: 3000 },
        params: { task: 'adapt', steps: 6 },
      },
    },
  ],
  checks: [
    {
      title: 'The L-shape’s corner at 3,000 nodes',
      source: 'Exact solution',
      figures: [
        { what: 'Maximum error on uniform nodes over that on adapted nodes', tolerance: { atLeast: 5 } },
        { what: 'Adapted nodes', reference: 3000, tolerance: { relative: 0.03 } },
        { what: 'Uniform nodes', reference: 3000, tolerance: { relative: 0.03 } },
      ],
      async measure(solve) {
        const uniform = await solve(corner);
        const adapted = await solve({ ...corner, params: { task: 'adapt', steps: 6 } });
        return [
          (uniform.error?.max ?? NaN) / (adapted.error?.max ?? NaN),
          nodeCount(adapted),
          nodeCount(uniform),
        ];
      },
    },
  ],
};

export default adaptivity;
