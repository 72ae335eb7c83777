import { UserError } from '../../../math/errors';
import { setting } from '../../settings';
import { marchLines } from '../lines/march';
import { secondOrderObjection } from '../lines/secondOrder';
import { defineEvolvingMethod } from '../method';
import { searchShape } from '../threePoint/search';
import { threePointSpace } from '../threePoint/space';

export default defineEvolvingMethod({
  title: 'Three-point multiquadric',
  summary: 'RBF-FD on each node and its two neighbours, with the shape parameter fitted to the initial data.',
  order: 2.7,
  maxNodes: 20_000,
  settings: {
    c: setting.numberOrAuto({
      label: 'Shape parameter c',
      help: 'Of √(r² + c²); a large one gives central differences. Auto best matches the initial data’s second derivative.',
      min: 1e-9,
      max: 1e9,
      log: true,
      slider: [0.05, 50],
      initial: 'auto',
    }),
  },
  objection: (problem) =>
    problem.region.dimension === 1 ? secondOrderObjection(problem) : 'it needs an interval',
  march(task, settings) {
    const { problem, sites, stages, wantsCharts } = task;
    const { region } = problem;
    if (region.dimension !== 1) throw new Error('Three-point stencils need an interval.');
    if (sites.count < 3) throw new UserError('Three-point stencils need three nodes.', { path: 'nodes' });
    const c = settings.c === 'auto' ? searchShape(task).best : settings.c;
    const march = marchLines(task, (request, stage) =>
      stages.keep(stage, [sites, 'three-point', c, JSON.stringify(request)], () => ({
        ...threePointSpace(region, sites, request, c),
        metrics: { c, stencil: 3 },
      })),
    );
    const charts = wantsCharts ? searchShape(task).chart(c) : [];
    return { ...march, report: () => ({ ...march.report(), charts }) };
  },
});
