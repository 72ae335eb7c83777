import { logSlope } from '../../../math/vector';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { maxError, roundsTo } from '../../claims';

const SIX_POINTS = [
  [-0.9, 0.2],
  [-0.55, 0.9],
  [-0.2, 0.5],
  [0.1, -0.4],
  [0.5, 0.1],
  [0.9, 0.7],
];

const NINE_POINTS = [
  [-0.75, -0.7, 0.3],
  [0.05, -0.6, -0.8],
  [0.7, -0.75, 0.4],
  [-0.55, -0.05, 1.2],
  [0.15, 0.1, 0.5],
  [0.75, -0.05, -1],
  [-0.8, 0.7, -0.6],
  [-0.1, 0.7, 0.4],
  [0.6, 0.6, 1.1],
];

const runge: SceneDraft = { params: { curve: '1/(1 + 25 x^2)', count: 15, rival: true } };

const topic: Topic = {
  id: 'course-interpolation',
  title: 'A curve through scattered points',
  order: 1,
  course: 1,
  lesson: {
    paragraphs: [
      'You have measured values $f_1, \\dots, f_N$ at points $x_1, \\dots, x_N$, and want a value in between. An interpolant is a function $s$ that passes through every measurement: $s(x_i) = f_i$.',
      'Here is a way to build one. Choose a shape $\\phi(r)$, called the kernel, such as a bell. Put a copy on each point, give each copy a weight $c_j$, and add them up: $s(x) = \\sum_j c_j\\,\\phi(|x - x_j|)$.',
      'Asking for $s(x_i) = f_i$ gives one linear equation for each weight: $A c = f$, with $A_{ij} = \\phi(|x_i - x_j|)$. Only distances appear, so the points need no order and no mesh. Every method in this course grows from that idea.',
    ],
    steps: [
      {
        text: 'Start with six points. The curve misses none of them by more than $10^{-12}$. Drag one, or add your own with Add point.',
        preset: 'six-points',
        claim: ({ metrics, sites }) => metrics.misfit < 1e-12 && sites?.length === 2 * 6,
      },
      {
        text: 'Look inside. The six thin bells are the terms $c_j\\,\\phi(|x - x_j|)$, and the curve is their sum.',
        preset: 'six-points',
        set: { 'params.layer': 'kernels' },
        claim: ({ curves: [{ lines }] = [], fields: [{ values }] }) =>
          lines.length === 6 &&
          values.every(
            (value, i) => Math.abs(lines.reduce((rest, line) => rest - line[2 * i + 1], value)) < 1e-12,
          ),
      },
      {
        text: 'Why not one polynomial? Through 15 evenly spaced samples of $1/(1 + 25x^2)$ it swings wildly, and is wrong by 7.2. The kernels $\\phi = r^3$, plus a straight line, are wrong by 0.0025.',
        preset: 'runge',
        claim: (frame) => roundsTo(frame.metrics.polynomialError, 7.2) && roundsTo(maxError(frame), 0.0025),
      },
      {
        text: 'More data make the polynomial worse: with 25 points its error is about 260. This is Runge’s phenomenon.',
        preset: 'runge',
        set: { 'params.count': 25 },
        claim: ({ metrics }) => roundsTo(metrics.polynomialError, 260),
      },
      {
        text: 'Crowding the points toward the ends tames it, to 0.008. But you can seldom choose where your data lie.',
        preset: 'runge',
        set: { 'params.count': 25, 'params.layout': 'chebyshev' },
        claim: ({ metrics }) => roundsTo(metrics.polynomialError, 0.008),
      },
      {
        text: 'Real measurements are noisy. A curve through every one of these follows the noise, and strays 0.26 from the true function.',
        preset: 'noisy-samples',
        set: { 'params.smooths': false },
        claim: (frame) => roundsTo(maxError(frame), 0.26),
      },
      {
        text: 'Smooth the data, by solving $(A + \\lambda I)\\,c = f$ instead. The curve now misses the points, yet its error falls to 0.10.',
        preset: 'noisy-samples',
        claim: (frame) => Math.abs(maxError(frame) - 0.1) < 0.005 && frame.metrics.misfit > 0.1,
      },
      {
        text: 'In the plane the formula is the same, and the surface again meets its data to $10^{-12}$. Drag a point to move it, or the square on its arm to change its value.',
        preset: 'nine-points',
        claim: ({ metrics }) => metrics.misfit < 1e-12,
      },
    ],
    question: 'Drag one point exactly above another, on the line. Why can no choice of weights work?',
    answer:
      'A function has one value at each place, so it cannot pass through both. In the matrix, the two points are equally far from every other, so two rows of $A$ are equal while their right-hand sides differ. Smoothing adds $\\lambda$ to a different entry of each row, and the curve then settles for a compromise.',
  },
  presets: [
    {
      name: 'six-points',
      title: 'Six points to drag',
      summary: 'A curve made of bells follows the points as you move them.',
      scene: { params: { data: SIX_POINTS, kernel: 'gaussian', epsilon: 4 } },
    },
    {
      name: 'runge',
      title: 'Runge’s phenomenon',
      summary: 'One polynomial swings wildly where kernels stay close.',
      scene: runge,
    },
    {
      name: 'noisy-samples',
      title: 'Noisy samples',
      summary: 'Smoothing misses the points, and comes nearer the truth.',
      scene: { params: { count: 60, noise: 0.2, smooths: true } },
    },
    {
      name: 'nine-points',
      title: 'A surface through nine points',
      summary: 'Move points in the plane, and pull their values up or down.',
      scene: { params: { data: NINE_POINTS, kernel: 'gaussian', epsilon: 2 } },
    },
  ],
  checks: [
    {
      title: 'Order of cubic kernels on a line',
      source: 'Theory of the natural cubic spline',
      figures: [
        {
          what: 'Order of the maximum error',
          reference: 2,
          tolerance: { absolute: 0.1 },
          reason:
            'This interpolant has no curvature at the ends, where the function has some, which costs two orders.',
        },
      ],
      async measure(solve) {
        const frames = [await solve({ params: { count: 41 } }), await solve({ params: { count: 81 } })];
        return [
          logSlope(
            frames.map(({ metrics }) => metrics.spacing),
            frames.map(maxError),
          ),
        ];
      },
    },
  ],
};

export default topic;
