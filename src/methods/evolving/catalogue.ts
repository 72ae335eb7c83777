import { UserError } from '../../math/errors';
import { quoted } from '../settings';
import type { EvolvingMethod } from './method';

const files = import.meta.glob<EvolvingMethod>('./catalogue/*.ts', { import: 'default' });
const loaders = new Map(
  Object.entries(files).map(([path, load]) => [path.slice('./catalogue/'.length, -'.ts'.length), load]),
);

export const EVOLVING_METHOD_IDS: readonly string[] = [...loaders.keys()];

export async function loadEvolvingMethod(id: string): Promise<EvolvingMethod> {
  const load = loaders.get(id);
  if (load) return load();
  throw new UserError(
    `method.id is ${quoted(id)}, but in time or on an interval it must be one of ${EVOLVING_METHOD_IDS.join(', ')}.`,
    { path: 'method.id', cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }] },
  );
}

export async function loadEvolvingMethods(): Promise<[id: string, method: EvolvingMethod][]> {
  const loaded = await Promise.all(
    [...loaders].map(async ([id, load]): Promise<[string, EvolvingMethod]> => [id, await load()]),
  );
  return loaded.sort(([, a], [, b]) => a.order - b.order);
}
