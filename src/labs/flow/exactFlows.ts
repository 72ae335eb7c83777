import type { SceneDraft } from '../scene';

/** λ = Re / 2 - sqrt(Re² / 4 + 4π²), so that the flow stays exact at any Reynolds number. */
const DECAY = '(Re/2 - sqrt(Re^2/4 + 4 pi^2))';

export const KOVASZNAY: SceneDraft = {
  domain: [{ name: 'box', shape: 'rectangle', from: [-0.5, -0.5], to: [0.5, 0.5] }],
  boundary: [{ on: 'box', condition: 'moving exact' }],
  exact: [
    `1 - exp(${DECAY} x) cos(2 pi y)`,
    `${DECAY} exp(${DECAY} x) sin(2 pi y)/(2 pi)`,
    `-exp(2 ${DECAY} x)/2`,
  ],
  nodes: { count: 950 },
  params: { reynolds: 100, tolerance: 1e-7 },
};

const SWIRL = '(2/3) (1/(x^2 + y^2) - 1)';

export const COUETTE: SceneDraft = {
  domain: [
    { name: 'outer', shape: 'circle', center: [0, 0], radius: 1 },
    { name: 'inner', shape: 'circle', center: [0, 0], radius: 0.5, op: 'subtract' },
  ],
  boundary: [{ on: 'inner', condition: 'moving [-2 y, 2 x]' }],
  exact: [`-y ${SWIRL}`, `x ${SWIRL}`, '(4/9) ((x^2 + y^2)/2 - log(x^2 + y^2) - 1/(2 (x^2 + y^2)))'],
  nodes: { count: 1000 },
  params: { reynolds: 100, tolerance: 1e-7, interval: 0.25 },
};
