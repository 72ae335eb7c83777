import { readSettings } from '../../methods/settings';
import type { Lab } from '../lab';
import type { Scene } from '../scene';
import { loadTopics, type Topic } from '../topic';
import { SETTINGS } from './settings';

const unsliced = ({ lab, constants, params }: Scene): string =>
  JSON.stringify([lab, constants, { ...params, slice: undefined, sliceAxis: undefined }]);

const lab: Lab = {
  title: 'Fractional time',
  order: 13,
  uses: [],
  // Always the unit interval, square or cube.
  domain: [],
  view: { showsNodes: false },
  settings: SETTINGS,
  readouts: { modes: 'modes', timeGap: 'gap to a finer fit', tableError: 'final error on 4N points' },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield* (await import('./run')).fractionalFrames(scene, params, context);
  },
  resumes: (before, after) => unsliced(before) === unsliced(after),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
