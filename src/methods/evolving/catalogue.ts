import { methodCatalogue } from '../methodCatalogue';
import type { EvolvingMethod } from './method';

export const { load: loadEvolvingMethod, loadAll: loadEvolvingMethods } = methodCatalogue(
  import.meta.glob<EvolvingMethod>('./catalogue/*.ts', { import: 'default' }),
  'in time or on an interval it must be',
);
