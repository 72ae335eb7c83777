import type { Outline } from '../../geometry/shapes';
import type { SceneDraft } from '../scene';
import type { Params } from './settings';

const ellipse = (a: number, b: number): Outline => ({ shape: 'ellipse', center: [0, 0], radii: [a, b] });
const circle = (radius: number): Outline => ({ shape: 'circle', center: [0, 0], radius });
const polar = (radius: string): Outline => ({ shape: 'polar', center: [0, 0], radius });

function example(outer: Outline, inner: Outline, params: Partial<Params>): SceneDraft {
  return {
    domain: [
      { name: 'outer', ...outer },
      { name: 'hole', ...inner, op: 'subtract' },
    ],
    params,
  };
}

const PEANUT = polar('3 sqrt(cos(2 theta) + sqrt(1.5 - sin(2 theta)^2))');
export const AMOEBA = 'exp(sin(theta)) sin(2 theta)^2 + exp(cos(theta)) cos(2 theta)^2';
const RADIAL = 'x^2 + y^2';

/** The seven examples of Lu, Shi, Liu and Chen, by number. In 4 and 7 the hole crosses the outer curve, as printed. */
export const EXAMPLES = {
  1: example(ellipse(1.5, 0.5), circle(0.2), {}),
  2: example(ellipse(4, 3.5), polar('1.5 + cos(theta)'), {
    conductivity: '20 + 2x*y',
    reaction: 'u^2 + sin(u)',
    noise: 0.2,
    data: 50,
    degree: 2,
    rays: 10,
  }),
  3: example(ellipse(3.5, 2.5), circle(1), {
    sought: 'law',
    solution: RADIAL,
    conductivity: '10 + u + u^2',
    reaction: '-u^2',
    degree: 2,
    rays: 20,
    rings: 5,
  }),
  4: example(PEANUT, polar(AMOEBA), {
    sought: 'law',
    solution: RADIAL,
    conductivity: '10 + u^2 + sin(u)',
    reaction: '-u^2 - u^3',
    degree: 3,
    rays: 15,
  }),
  5: example(ellipse(2.5, 1.5), polar('1.3 + 0.1 cos(theta)'), {
    sought: 'robin',
    conductivity: '1 + x^2 + y^2',
    noise: 0.2,
    rays: 20,
    rings: 20,
  }),
  6: example(ellipse(1.5, 0.5), circle(0.2), { sought: 'source', reaction: 'u^2', data: 30 }),
  7: example(PEANUT, polar(AMOEBA), {
    sought: 'source',
    solution: RADIAL,
    reaction: 'u^2 + cos(u)',
    data: 20,
  }),
};
