import { UserError } from '../math/errors';
import type { Method } from './method';
import { quoted } from './settings';

const files = import.meta.glob<Method>('./catalogue/*.ts', { import: 'default' });
const loaders = new Map(
  Object.entries(files).map(([path, load]) => [path.slice('./catalogue/'.length, -'.ts'.length), load]),
);

export const METHOD_IDS: readonly string[] = [...loaders.keys()];

export async function loadMethod(id: string): Promise<Method> {
  const load = loaders.get(id);
  if (!load)
    throw new UserError(`method.id is ${quoted(id)}, but must be one of ${METHOD_IDS.join(', ')}.`, {
      path: 'method.id',
    });
  return load();
}

export async function loadMethods(): Promise<[id: string, method: Method][]> {
  const loaded = await Promise.all(
    METHOD_IDS.map(async (id): Promise<[string, Method]> => [id, await loadMethod(id)]),
  );
  return loaded.sort(([, a], [, b]) => a.order - b.order);
}
