import { solvedPart, type Scene } from '../../labs/scene';
import { formatNumber } from '../../math/format';
import { settingValues } from '../../methods/settings';
import type { Catalogue, MethodEntry } from '../studies/catalogue';

/** One of the compared methods, with its settings. */
export type Entrant = Scene['method'];
export type { Catalogue };

export const LETTERS = ['A', 'B', 'C', 'D'];
export const FEWEST_ENTRANTS = 2;

export function methodOf(methods: Catalogue, { id }: Entrant): MethodEntry | undefined {
  return methods.find(([other]) => other === id)?.[1];
}

/** The scene as one entrant solves it, less all that cannot change the answer. */
export function entrantScene(scene: Scene, method: Entrant): Scene {
  return { ...solvedPart(scene), method, probes: [] };
}

/** The settings that take effect and differ from their defaults, in words. */
export function settingsSummary(methods: Catalogue, entrant: Entrant): string {
  const settings = methodOf(methods, entrant)?.settings ?? {};
  const values = settingValues(settings, entrant);
  return Object.entries(settings)
    .filter(([name, spec]) => values[name] !== spec.initial && (spec.appliesTo?.(values) ?? true))
    .flatMap(([name, spec]) => {
      const value = values[name];
      if (spec.kind === 'data') return [];
      if (spec.kind === 'toggle') return `${name} ${value ? 'on' : 'off'}`;
      if (spec.kind === 'kernel') return String(value);
      return `${name === 'epsilon' ? 'ε' : name} ${typeof value === 'number' ? formatNumber(value, 3) : String(value)}`;
    })
    .join(', ');
}

export function entrantName(methods: Catalogue, entrant: Entrant, index: number): string {
  return `${LETTERS[index]}: ${methodOf(methods, entrant)?.title ?? entrant.id}`;
}

/** Names for a legend. A method that is entered twice is told apart by its settings. */
export function legendNames(methods: Catalogue, entrants: Entrant[]): string[] {
  return entrants.map((entrant, i) => {
    const isRepeated = entrants.filter(({ id }) => id === entrant.id).length > 1;
    const settings = isRepeated && settingsSummary(methods, entrant);
    return entrantName(methods, entrant, i) + (settings ? ` (${settings})` : '');
  });
}

/** A dense method is quick only well under its limit. */
const COMFORT = 5;

/** The first method not yet compared that can treat the scene, a quick one if there is one; else the last entrant again. */
export function nextEntrant(
  methods: Catalogue,
  present: Entrant[],
  objections: Record<string, string>,
  nodes: number,
): Entrant {
  const able = methods.filter(
    ([id, { maxNodes }]) => !objections[id] && nodes <= maxNodes && !present.some((other) => other.id === id),
  );
  const [id] = able.find(([, { maxNodes }]) => COMFORT * nodes <= maxNodes) ?? able[0] ?? [];
  return id ? { id } : present[present.length - 1];
}
