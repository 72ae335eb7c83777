import type { SceneDraft } from '../../scene';
import type { Params } from '../settings';

type Given = Partial<Params>;

export const PAPER = 'Tang, Fu and Reutskiy';

/** One hidden layer, which trains in about a second. */
export const SMALL: Given = { depth: 2, trainingPoints: 300 };

const example = (given: Given, changes: Given): SceneDraft => ({
  params: { task: 'network', points: 2500, ...given, ...changes },
});

/** The paper writes lap_S u - b . grad_S u + c u = f, so its c is a reaction of -c u here. */
export const onSphere = (changes: Given = {}): SceneDraft =>
  example({ drift: 1, reaction: '-5*u', exact: 'sin(x)*sin(y)*sin(z)' }, changes);

export const onShape = (changes: Given): SceneDraft =>
  example({ drift: 1, reaction: '-u', exact: 'sin(x)*cos(y)*sin(z)' }, changes);

export const nonlinear = (changes: Given = {}): SceneDraft =>
  example({ reaction: '-u^2', exact: 'exp(x + y)*sin(z)' }, changes);

const typed = (formula: string, reach: number): Given => ({ surface: 'typed', formula, reach });
const CELL_RADIUS = '((x^2 + y^2)/1.15^2)';

export const SHAPES = {
  cdp: typed(
    'sqrt(((x-1)^2 + y^2 + z^2)*((x+1)^2 + y^2 + z^2)*(x^2 + (y-1)^2 + z^2)*(x^2 + (y+1)^2 + z^2)) - 1.1',
    1.5,
  ),
  bretzel: typed('(x^2*(1 - x^2) - y^2)^2 + z^2/2 - 1/40', 1.3),
  orthocircle: typed(
    '((x^2 + y^2 - 1)^2 + z^2)*((y^2 + z^2 - 1)^2 + x^2)*((z^2 + x^2 - 1)^2 + y^2) - 0.075^2*(1 + 3*(x^2 + y^2 + z^2))',
    1.4,
  ),
  // The paper's parametric red blood cell, with its angles eliminated.
  cell: typed(`4*z^2 - (1 - ${CELL_RADIUS})*(0.24 + 2.3*${CELL_RADIUS} - 1.3*${CELL_RADIUS}^2)^2`, 1.3),
};
