import type { Topic } from '../../topic';
import { maxError, roundsTo } from '../../claims';

const wave = { curve: 'exp(x) sin(3x)', count: 15, kernel: 'gaussian' };

const topic: Topic = {
  id: 'course-kernels',
  title: 'Kernels and their width',
  order: 2,
  course: 2,
  lesson: {
    paragraphs: [
      'Which shape should sit on each point? A favourite is the Gaussian bell $\\phi(r) = e^{-(\\varepsilon r)^2}$. Its shape parameter $\\varepsilon$ sets the width: a large $\\varepsilon$ gives spikes, and a small one gives wide, flat bells.',
      'Flat bells follow a smooth function well. But they look alike, so the rows of $A$ in $A c = f$ are nearly equal. The condition number $\\kappa = \\|A\\|\\,\\|A^{-1}\\|$ says how much the solve can magnify small errors. A computer keeps about 16 digits, and $\\kappa = 10^k$ can cost the weights $k$ of them.',
      'So accuracy pulls $\\varepsilon$ down, and round-off pushes it up. The chart Shape parameter shows both as you go.',
    ],
    steps: [
      {
        text: 'Start with spikes, $\\varepsilon = 30$. The condition number is a perfect 1.0, but the curve drops to nothing between the points, and is wrong by more than 1.',
        preset: 'gaussian-width',
        set: { 'params.epsilon': 30 },
        claim: (frame) => frame.metrics.condition < 1.05 && maxError(frame) > 1,
      },
      {
        text: 'Widen the bells to $\\varepsilon = 5$. They overlap, the error falls to 0.053, and the condition number is still below 100.',
        preset: 'gaussian-width',
        set: { 'params.epsilon': 5, 'params.layer': 'kernels' },
        claim: (frame) => roundsTo(maxError(frame), 0.053) && frame.metrics.condition < 100,
      },
      {
        text: 'At $\\varepsilon = 2$ the error is 0.0011. See the price: bells over 5,000 high cancel to leave the curve, which now looks flat beside them. The condition number is about $10^9$.',
        preset: 'gaussian-width',
        set: { 'params.epsilon': 2, 'params.layer': 'kernels' },
        claim: (frame) =>
          roundsTo(maxError(frame), 0.0011) &&
          frame.metrics.largestWeight > 5000 &&
          roundsTo(frame.metrics.condition, 1e9),
      },
      {
        text: 'Go too far, to $\\varepsilon = 0.05$. The condition number passes $10^{16}$, and round-off lifts the error above 0.01. The curve even misses its own points.',
        preset: 'gaussian-width',
        set: { 'params.epsilon': 0.05 },
        claim: (frame) =>
          frame.metrics.condition > 1e16 && maxError(frame) > 0.01 && frame.metrics.misfit > 0.01,
      },
      {
        text: 'Press Auto. It hides each point in turn, predicts it from the rest, and takes the $\\varepsilon$ that predicts best. Without seeing the function, it brings the error below $10^{-4}$.',
        preset: 'gaussian-width',
        set: { 'params.epsilon': 'auto' },
        claim: (frame) => maxError(frame) < 1e-4,
      },
      {
        text: 'The best width depends on the data. For a sharp peak Auto takes $\\varepsilon = 4.7$, over three times its last choice.',
        preset: 'gaussian-width',
        set: { 'params.epsilon': 'auto', 'params.curve': '1/(1 + 25 x^2)' },
        claim: async ({ metrics }, solve) =>
          roundsTo(metrics.epsilon, 4.7) &&
          metrics.epsilon > 3 * (await solve({ params: wave })).metrics.epsilon,
      },
      {
        text: 'Or avoid the choice. The kernel $r^5$, plus a quadratic, has no width to tune. Its error on the first function is 0.0019, at a condition number below $10^7$. Most later lessons use such kernels.',
        preset: 'gaussian-width',
        set: { 'params.kernel': 'phs5' },
        claim: (frame) => roundsTo(maxError(frame), 0.0019) && frame.metrics.condition < 1e7,
      },
      {
        text: 'The trade is the same in the plane. With 80 scattered points, Auto keeps the error below 0.002, at a condition number above $10^{10}$.',
        preset: 'gaussians-in-the-plane',
        claim: (frame) => maxError(frame) < 0.002 && frame.metrics.condition > 1e10,
      },
    ],
    question:
      'You keep $\\varepsilon$ fixed and add more and more points. What happens to the condition number?',
    answer:
      'It climbs, just as if you had flattened the bells. The matrix holds $\\phi$ at $\\varepsilon$ times the distances, so halving the spacing $h$ makes neighbouring rows as alike as halving $\\varepsilon$ does. What matters most is $\\varepsilon h$. Try it with the Points slider.',
  },
  presets: [
    {
      name: 'gaussian-width',
      title: 'How wide should a bell be?',
      summary: 'Slide ε from spikes to flat bells, and watch error and conditioning trade places.',
      scene: { params: { ...wave, epsilon: 14 } },
    },
    {
      name: 'gaussians-in-the-plane',
      title: 'Gaussians in the plane',
      summary: 'Leaving one point out chooses the width for 80 scattered samples.',
      scene: { params: { space: 'plane', layout: 'halton', count: 80, kernel: 'gaussian' } },
    },
  ],
  checks: [],
};

export default topic;
