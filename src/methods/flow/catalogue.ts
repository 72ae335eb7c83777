import { methodCatalogue } from '../methodCatalogue';
import type { FlowMethod } from './method';

export const FLOW_METHODS = methodCatalogue(
  import.meta.glob<FlowMethod>('./catalogue/*.ts', { import: 'default' }),
  'in a flow it must be',
);
