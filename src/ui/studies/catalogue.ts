import { usesEvolvingMethods } from '../../labs/equation/kind';
import type { Scene } from '../../labs/scene';
import { loadMethods } from '../../methods/catalogue';
import { loadEvolvingMethods } from '../../methods/evolving/catalogue';
import type { EvolvingMethod } from '../../methods/evolving/method';

/** What the page needs of a method, steady or evolving. */
export type MethodEntry = Pick<
  EvolvingMethod,
  'title' | 'summary' | 'settings' | 'maxNodes' | 'hasOwnStepping'
>;
export type Catalogue = [id: string, method: MethodEntry][];

/** The loader of the methods that a scene may name. */
export function catalogueLoader(scene: Scene): () => Promise<Catalogue> {
  return usesEvolvingMethods(scene) ? loadEvolvingMethods : loadMethods;
}
