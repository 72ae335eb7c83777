import { readSettings, settingValues } from '../../methods/settings';
import type { Lab } from '../lab';
import { loadTopics, type Topic } from '../topic';
import { SETTINGS } from './settings';

/** The settings that make the matrices. All others can change while the iteration runs. */
const FIXED = ['aspect', 'grid', 'clustering', 'shape', 'degree'];

const lab: Lab = {
  title: 'Porous convection',
  order: 6,
  uses: [],
  // The aspect ratio sets the box.
  domain: [],
  settings: SETTINGS,
  readouts: {
    nusselt: 'Nu',
    publishedNusselt: 'published Nu',
    leastStream: 'least ψ',
    centreStream: 'ψ by ∫u dy',
    publishedStream: 'published ψ',
  },
  async *run(scene, context) {
    const params = readSettings(SETTINGS, scene.params, 'params');
    yield* (await import('./run')).convectionFrames(params, scene.probes, context);
  },
  resumes(before, after) {
    const [old, next] = [before, after].map(({ params }) => settingValues(SETTINGS, params));
    return before.lab === after.lab && FIXED.every((key) => old[key] === next[key]);
  },
  study: async (scene) => (await import('./study')).gridStudy(scene),
  topics: () => loadTopics(import.meta.glob<Topic>('./topics/*.ts', { import: 'default' })),
};

export default lab;
