import { fitSettings, solveByFits } from '../local/fitted';
import { defineMethod } from '../method';

export default defineMethod({
  title: 'Moving least squares',
  summary:
    'A weighted polynomial fit about each point gives u and its derivatives, without passing through the nodes.',
  order: 7,
  maxNodes: 250_000,
  settings: fitSettings('cusp', 2),
  solve: (task, settings) => solveByFits(task, settings, false),
});
