import { fitSettings, solveByFits } from '../local/fitted';
import { defineMethod } from '../method';

export default defineMethod({
  title: 'Generalised FD',
  summary: 'A Taylor polynomial through each node, fitted to its neighbours by weighted least squares.',
  order: 6,
  maxNodes: 250_000,
  settings: fitSettings('spline', 2),
  solve: (task, settings) => solveByFits(task, settings, true),
});
