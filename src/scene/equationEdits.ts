import { conditionField, listOf, namesIn, type Formulas } from '../formula/formulas';
import { hasInterval } from '../geometry/region';
import { evolves, sceneFields } from '../labs/equation/kind';
import { withChanges } from '../labs/paths';
import type { Scene } from '../labs/scene';

/** The parts of a scene that hold one formula for each field. */
const PER_FIELD = ['equation', 'initial', 'initialRate', 'exact'] as const;
export type PerField = (typeof PER_FIELD)[number];

/** A list as a scene keeps it: without blanks at its end, and a single formula as itself. */
function packed(key: PerField, list: string[]): Formulas | undefined {
  const kept = key === 'equation' ? list : list.slice(0, list.findLastIndex(Boolean) + 1);
  // A blank exact solution is still being typed.
  return kept.length > 1 ? kept : (kept[0] ?? (key === 'exact' && list.length ? '' : undefined));
}

export function withFormula(scene: Scene, key: PerField, index: number, text: string): Scene {
  const old = listOf(scene[key]);
  const list = Array.from({ length: Math.max(old.length, index + 1) }, (_, i) => old[i] ?? '');
  return withChanges(scene, { [key]: packed(key, list.with(index, text)) });
}

/** A smooth formula in the scene's variables, different for each field. */
export function sampleSolution(scene: Scene, index: number): string {
  const factors = [!hasInterval(scene.domain) && 'cos(3y)', evolves(scene) && 'cos(2t)'];
  return [`sin(2x + ${index + 1})`, ...factors.filter(Boolean)].join(' ');
}

/** Adds a field that spreads and follows the first. */
export function withNewEquation(scene: Scene): Scene {
  const fields = sceneFields(scene);
  const taken = [...fields, ...Object.keys(scene.constants), ...listOf(scene.equation).flatMap(namesIn)];
  let name = [...'vwpq'].find((letter) => !taken.includes(letter));
  for (let number = 2; !name; number++) if (!taken.includes(`v${number}`)) name = `v${number}`;
  const equation = `${name}_t = 0.01 laplace(${name}) + ${fields[0]} - ${name}`;
  const added = withFormula(scene, 'equation', fields.length, equation);
  return scene.manufacture
    ? withFormula(added, 'exact', fields.length, sampleSolution(scene, fields.length))
    : added;
}

/** Removes an equation with its field's data and conditions. */
export function withoutEquation(scene: Scene, index: number): Scene {
  const fields = sceneFields(scene);
  return withChanges(scene, {
    ...Object.fromEntries(PER_FIELD.map((key) => [key, packed(key, listOf(scene[key]).toSpliced(index, 1))])),
    boundary: scene.boundary.filter((entry) => conditionField(entry, fields) !== fields[index]),
  });
}
