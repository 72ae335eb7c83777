import { UserError } from '../math/errors';
import { quoted } from './settings';

export interface MethodCatalogue<M> {
  ids: readonly string[];
  load(id: string): Promise<M>;
  /** In the menu's order. */
  loadAll(): Promise<[id: string, method: M][]>;
}

/** The methods of a ./catalogue folder, each under its file's name. `must` leads the list in a refusal. */
export function methodCatalogue<M extends { order: number }>(
  files: Record<string, () => Promise<M>>,
  must: string,
): MethodCatalogue<M> {
  const loaders = new Map(
    Object.entries(files).map(([path, load]) => [path.slice('./catalogue/'.length, -'.ts'.length), load]),
  );
  const ids = [...loaders.keys()];
  return {
    ids,
    async load(id) {
      const load = loaders.get(id);
      if (load) return load();
      throw new UserError(`method.id is ${quoted(id)}, but ${must} one of ${ids.join(', ')}.`, {
        path: 'method.id',
        cures: [{ label: 'Switch to RBF-FD', set: { method: { id: 'rbf-fd' } } }],
      });
    },
    async loadAll() {
      const loaded = await Promise.all(
        [...loaders].map(async ([id, load]): Promise<[string, M]> => [id, await load()]),
      );
      return loaded.sort(([, a], [, b]) => a.order - b.order);
    },
  };
}
