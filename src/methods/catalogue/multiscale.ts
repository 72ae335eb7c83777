import { defineMethod } from '../method';
import { MULTISCALE_SETTINGS } from '../multiscale/settings';
import { solveMultiscale } from '../multiscale/solve';

/** Multiscale symmetric collocation with block preconditioners (Farrell and Pestana, MIMS EPrint 2014.18). */
export default defineMethod({
  title: 'Multiscale collocation',
  summary:
    'Compact kernels, level by level: each fits what the last left over, by a preconditioned iteration.',
  order: 9,
  maxNodes: 4500,
  settings: MULTISCALE_SETTINGS,
  objection({ isLinear, equation, conditions }) {
    if (!isLinear) return 'it needs a linear equation and linear conditions';
    const fixesLevel = [equation, ...conditions].some(({ terms }) => terms.has(''));
    return fixesLevel ? undefined : 'it needs a condition on u itself, not only on its derivatives';
  },
  solve: solveMultiscale,
});
