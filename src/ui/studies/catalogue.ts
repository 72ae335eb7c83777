import { loadLab } from '../../labs/catalogue';
import { usesEvolvingMethods } from '../../labs/equation/kind';
import type { MethodEntry } from '../../labs/lab';
import type { Scene } from '../../labs/scene';
import { loadMethods } from '../../methods/catalogue';
import { loadEvolvingMethods } from '../../methods/evolving/catalogue';

export type { MethodEntry };
export type Catalogue = [id: string, method: MethodEntry][];

/** By lab, so that each keeps its identity between renders. */
const labLoaders: Record<string, () => Promise<Catalogue>> = {};

/** The loader of the methods that a scene may name. */
export function catalogueLoader(scene: Scene): () => Promise<Catalogue> {
  const { lab } = scene;
  if (lab !== 'equation') return (labLoaders[lab] ??= async () => (await loadLab(lab)).methods?.() ?? []);
  return usesEvolvingMethods(scene) ? loadEvolvingMethods : loadMethods;
}
