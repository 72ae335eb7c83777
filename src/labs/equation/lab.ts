import type { Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { usesEvolvingMethods } from './kind';
import { coarsenedScene, refinementStudy } from './refinement';
import { resumes } from './resumes';
import { SETTINGS } from './settings';

const UNIT_SQUARE: Shape[] = [
  {
    name: 'square',
    shape: 'polygon',
    points: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
  },
];

function refuseTask(task: string): never {
  throw new UserError(`The task "${task}" needs a steady problem on a domain of the plane.`, {
    path: 'params.task',
    cures: [{ label: 'Solve the equation', set: { 'params.task': undefined } }],
  });
}

const lab: Lab = {
  title: 'Equations on drawn domains',
  order: 1,
  uses: ['equation', 'domain', 'boundary', 'nodes', 'method'],
  domain: UNIT_SQUARE,
  settings: SETTINGS,
  readouts: {
    eigenvalue: 'eigenvalue',
    gain: 'gain over plain nodes',
    spectralRadius: 'spectral radius',
    courant: 'Courant number',
  },
  async *run(scene, context) {
    const { task, mode, ...schedule } = readSettings(SETTINGS, scene.params, 'params');
    const shapes = scene.domain ?? UNIT_SQUARE;
    if (usesEvolvingMethods(scene)) {
      if (task !== 'solve') refuseTask(task);
      yield* (await import('./evolve/run')).evolve(scene, shapes, context);
    } else if (task === 'eigenmodes')
      yield await (await import('./modes/run')).solveMode(scene, shapes, mode, context);
    else if (task === 'adapt') yield* (await import('./adapt/run')).adapt(scene, shapes, schedule, context);
    else yield await (await import('./steady')).solveSteady(scene, shapes, context);
  },
  async objections(scene, stages) {
    const find = usesEvolvingMethods(scene)
      ? (await import('./evolve/setUp')).evolutionObjections
      : scene.params.task === 'eigenmodes'
        ? (await import('./modes/drum')).drumObjections
        : (await import('./setUp')).methodObjections;
    return find(scene, scene.domain ?? UNIT_SQUARE, stages);
  },
  resumes,
  coarsen: coarsenedScene,
  study: refinementStudy,
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
