import type { Preset } from '../topic';

/** The scene on the first screen. It stands apart from its topic so that the first visit need not load the rest. */
export const OPENING: Preset = {
  name: 'first-look',
  title: 'Heat in a flower',
  summary: 'A hot pipe and a cold pipe in a plate that loses heat round its rim.',
  scene: {
    domain: [
      { name: 'plate', shape: 'polar', center: [0, 0], radius: '1 + 0.16 cos(5 theta)' },
      { name: 'hot', shape: 'circle', center: [-0.4, 0.25], radius: 0.2, op: 'subtract' },
      {
        name: 'cold',
        shape: 'ellipse',
        center: [0.45, -0.25],
        radii: [0.26, 0.15],
        angle: 35,
        op: 'subtract',
      },
    ],
    constants: { wind: 1.5, loss: 0.8 },
    ranges: { wind: [-15, 15], loss: [0, 10] },
    equation: '-laplace(u) + wind*u_x = 0',
    boundary: [
      { on: 'plate', condition: 'u_n + loss*u = 0' },
      { on: 'hot', condition: 'u = 1' },
      { on: 'cold', condition: 'u = -1' },
    ],
    nodes: { count: 2000 },
    method: { id: 'rbf-fd', kernel: 'multiquadric', degree: 2, epsilon: 10 },
  },
};
