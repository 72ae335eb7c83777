import type { SceneDraft } from '../scene';

/** Laplace's equation on an L, with the exact solution whose gradient is infinite at the inner corner. */
export const REENTRANT_CORNER: SceneDraft = {
  domain: [
    {
      name: 'L',
      shape: 'polygon',
      points: [
        [0, 0],
        [0, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
        [-1, 0],
      ],
    },
  ],
  equation: 'laplace(u) = 0',
  boundary: [{ on: 'L', condition: 'u = exact' }],
  exact: 'r^(2/3) cos(2/3 atan2(y - x, x + y))',
};
