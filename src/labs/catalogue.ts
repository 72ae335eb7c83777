import { UserError } from '../math/errors';
import { quoted } from '../methods/settings';
import type { Lab } from './lab';
import { withChanges } from './paths';
import { withDefaults, type Scene } from './scene';
import type { Preset, Topic } from './topic';

const files = import.meta.glob<Lab>('./*/lab.ts', { import: 'default' });
const loaders = new Map(Object.entries(files).map(([path, load]) => [path.split('/')[1], load]));

export const LAB_IDS: readonly string[] = [...loaders.keys()];

export async function loadLab(id: string): Promise<Lab> {
  const load = loaders.get(id);
  if (!load)
    throw new UserError(`There is no lab ${quoted(id)}; the labs are ${LAB_IDS.join(', ')}.`, {
      path: 'lab',
    });
  return load();
}

/** A topic with the lab that it belongs to. */
export interface Shelf {
  lab: string;
  labTitle: string;
  topic: Topic;
}

export function shelfId({ lab, topic }: Shelf): string {
  return `${lab}/${topic.id}`;
}

export async function loadShelves(ids: readonly string[] = LAB_IDS): Promise<Shelf[]> {
  const labs = await Promise.all(
    ids.map(async (id) => {
      const lab = await loadLab(id);
      return { id, lab, topics: await lab.topics() };
    }),
  );
  return labs
    .sort((a, b) => a.lab.order - b.lab.order)
    .flatMap(({ id, lab, topics }) => topics.map((topic) => ({ lab: id, labTitle: lab.title, topic })));
}

export function presetScene({ lab, topic }: Shelf, preset: Preset): Scene {
  return withDefaults({ lab, title: preset.title, lesson: topic.id, ...preset.scene });
}

/** The scene of `lab/name`. */
export async function loadPreset(id: string): Promise<Scene> {
  const [lab] = id.split('/');
  for (const shelf of LAB_IDS.includes(lab) ? await loadShelves([lab]) : []) {
    const preset = shelf.topic.presets.find(({ name }) => `${lab}/${name}` === id);
    if (preset) return presetScene(shelf, preset);
  }
  throw new UserError(`There is no preset ${quoted(id)}; the gallery and the list command show them all.`);
}

/** The scene after a lesson's steps up to this one, taken in order. It keeps the lesson, whoever owns the preset. */
export async function stepScene(shelf: Shelf, index: number): Promise<Scene> {
  const { lab, topic } = shelf;
  if (index < 0) return presetScene(shelf, topic.presets[0]);
  const { preset, set } = topic.lesson.steps[index];
  const start = await (preset ? loadPreset(`${lab}/${preset}`) : stepScene(shelf, index - 1));
  return withChanges(start, { lesson: topic.id, ...set });
}

/** Every preset as `lab/name`, in the gallery's order. */
export async function presetIds(): Promise<string[]> {
  return (await loadShelves()).flatMap(({ lab, topic }) => topic.presets.map(({ name }) => `${lab}/${name}`));
}
