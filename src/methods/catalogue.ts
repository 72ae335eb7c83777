import type { Method } from './method';
import { methodCatalogue } from './methodCatalogue';

const catalogue = methodCatalogue(
  import.meta.glob<Method>('./catalogue/*.ts', { import: 'default' }),
  'must be',
);

export const METHOD_IDS = catalogue.ids;

/** Ready to solve with the given settings, or with any if none are given. */
export async function loadMethod(id: string, given?: Record<string, unknown>): Promise<Method> {
  const method = await catalogue.load(id);
  await method.prepare?.(given);
  return method;
}

/** For menus: each is ready to solve only with its default settings. */
export async function loadMethods(): Promise<[id: string, method: Method][]> {
  const methods = await catalogue.loadAll();
  await Promise.all(methods.map(([, method]) => method.prepare?.({})));
  return methods;
}
