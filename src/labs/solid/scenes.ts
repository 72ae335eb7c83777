import type { SceneDraft } from '../scene';
import type { Params } from './settings';

export const solid = (params: Partial<Params>, rest: SceneDraft = {}): SceneDraft => ({ params, ...rest });

export const MANUFACTURED: Partial<Params> = { known: 'manufactured', exact: 'sin(2*x)*cos(y)*exp(z)' };

/** Application 3 of Liu and Ku (Mathematics, 2022). */
const DRIFT: Partial<Params> = {
  equation: 'laplace(u) + u_x + u_y = 2*z*cos(x)*sinh(y)',
  condition: 'u = exact',
  known: 'typed',
  exact: 'z*(cos(x)*cosh(y) + sin(x)*sinh(y))',
  method: 'sources',
  nodes: 900,
  sources: 700,
  slice: 0.4,
};

/** Its sources reach out to r = 5. */
export const DRIFT_IN_BALL: Partial<Params> = { ...DRIFT, radius: 0.9, outer: 5 / 0.9 };

/** cos 3φ on the equator, fading smoothly to nothing at the poles. */
const LOBES = '(x^3 - 3*x*y^2)/r^3';

/** Their Eq. (22) has no single radius at the poles. This body has the same equator, and is smooth. */
export const DRIFT_IN_LOBES: Partial<Params> = {
  ...DRIFT,
  body: 'typed',
  formula: `r - (3 - z^2/r^2)/4*(${LOBES} + sqrt(7 + (${LOBES})^2))^(1/3)`,
  reach: 1.4,
};

/** Their Example 2. Eq. (26) is this Cassini oval turned about z; the pole of the solution is moved outside it. */
export const POLE_BY_DISC: Partial<Params> = {
  equation: 'laplace(u) = 0',
  condition: 'u = exact',
  known: 'typed',
  exact: '1/sqrt((x - 3)^2 + (y - 3)^2 + (z - 3)^2)',
  body: 'typed',
  formula: 'r^4 - 2*(x^2 + y^2 - z^2) - 0.5',
  reach: 1.7,
  method: 'sources',
  nodes: 900,
  axis: 'y',
};

export const HEATED_BLOCK: Partial<Params> = {
  body: 'box',
  height: 1.4,
  equation: '-laplace(u) = 20*exp(-6*((x - 0.3)^2 + y^2 + z^2))',
  condition: 'u_n + k*u = 0',
};

export const BRATU: Partial<Params> = { equation: '-laplace(u) = k*exp(u)', nodes: 700 };
