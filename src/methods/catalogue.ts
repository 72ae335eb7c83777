import { UserError } from '../math/errors';
import type { Method } from './method';
import { quoted } from './settings';

const files = import.meta.glob<Method>('./catalogue/*.ts', { import: 'default' });
const loaders = new Map(
  Object.entries(files).map(([path, load]) => [path.slice('./catalogue/'.length, -'.ts'.length), load]),
);

export const METHOD_IDS: readonly string[] = [...loaders.keys()];

/** Ready to solve with the given settings, or with any if none are given. */
export async function loadMethod(id: string, given?: Record<string, unknown>): Promise<Method> {
  const load = loaders.get(id);
  if (!load)
    throw new UserError(`method.id is ${quoted(id)}, but must be one of ${METHOD_IDS.join(', ')}.`, {
      path: 'method.id',
    });
  const method = await load();
  await method.prepare?.(given);
  return method;
}

/** For menus: each is ready to solve only with its default settings. */
export async function loadMethods(): Promise<[id: string, method: Method][]> {
  const loaded = await Promise.all(
    METHOD_IDS.map(async (id): Promise<[string, Method]> => [id, await loadMethod(id, {})]),
  );
  return loaded.sort(([, a], [, b]) => a.order - b.order);
}
