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

export const onTooth = (changes: Given = {}): SceneDraft =>
  nonlinear({ surface: 'tooth', knownValues: 10, ...changes });

export const inTime = (changes: Given = {}): SceneDraft =>
  example({ evolves: true, end: 0.1, reaction: '-u^2', exact: 'exp(x + y + z)*sin(t)' }, changes);
