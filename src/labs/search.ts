import { loadMethods } from '../methods/catalogue';
import { loadEvolvingMethods } from '../methods/evolving/catalogue';
import { TIME_SETTINGS } from '../methods/evolving/timing';
import type { Settings } from '../methods/settings';
import { loadLab, loadShelves, presetScene } from './catalogue';
import { evolves, usesEvolvingMethods } from './equation/kind';
import type { Scene } from './scene';
import type { Preset } from './topic';

/** Each word after a space, without case, accents or punctuation, so that "gray-scott" finds "Gray–Scott". */
const spaced = (text: string): string =>
  ` ${text}`
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .toLowerCase();

/** Whether each word of the query begins a word of the text. */
export function matchesQuery(query: string, text: string): boolean {
  const within = spaced(text);
  return query.split(/\s+/).every((word) => within.includes(spaced(word).trimEnd()));
}

/** The id and the title of the method and the scheme that some settings choose, be it by default. */
function chosenNames(settings: Settings, given: Record<string, unknown> = {}): string[] {
  return ['method', 'scheme'].flatMap((name) => {
    const spec = settings[name];
    if (spec?.kind !== 'choice') return [];
    const id = String(given[name] ?? spec.initial);
    return [id, spec.options[id]];
  });
}

/** For each preset, all the words that find it: its own, its topic's, its paper's and its methods'. */
export async function loadSearchTexts(): Promise<Map<Preset, string>> {
  const [shelves, steady, evolving] = await Promise.all([
    loadShelves(),
    loadMethods().then((list) => new Map(list)),
    loadEvolvingMethods().then((list) => new Map(list)),
  ]);
  const methodNames = (scene: Scene): (string | undefined)[] =>
    [scene.method, ...(scene.compare ?? [])].flatMap(({ id }) => [
      id,
      (usesEvolvingMethods(scene) ? evolving : steady).get(id)?.title,
      ...(evolves(scene) && !evolving.get(id)?.hasOwnStepping ? chosenNames(TIME_SETTINGS, scene.time) : []),
    ]);
  const texts = new Map<Preset, string>();
  for (const shelf of shelves) {
    const lab = await loadLab(shelf.lab);
    const own = lab.methods && new Map(await lab.methods());
    const { title, paper, presets } = shelf.topic;
    for (const preset of presets) {
      const scene = presetScene(shelf, preset);
      const methods = own
        ? [scene.method.id, own.get(scene.method.id)?.title]
        : lab.uses.includes('method')
          ? methodNames(scene)
          : chosenNames(lab.settings, scene.params);
      texts.set(
        preset,
        [shelf.lab, shelf.labTitle, title, paper, preset.name, preset.title, preset.summary, ...methods].join(
          ' ',
        ),
      );
    }
  }
  return texts;
}
