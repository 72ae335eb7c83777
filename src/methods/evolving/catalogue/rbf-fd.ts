import { UserError } from '../../../math/errors';
import { KERNELS } from '../../../stencils/kernels';
import { operatorOrder } from '../../../stencils/operators';
import { rbfScheme } from '../../../stencils/rbfFd';
import { STENCIL_SETTINGS, stencilSize } from '../../local/rbfStencil';
import { setting } from '../../settings';
import { linesObjection } from '../lines/firstOrder';
import { localSpace } from '../lines/localSpace';
import { marchLines } from '../lines/march';
import { defineEvolvingMethod } from '../method';

/** ε h on Auto. There is no solution yet to cross-validate, and this keeps stencils of the usual size well conditioned. */
const USUAL_SHAPE = 0.25;

function checkSmoothness(highest: number, degree: number, power = Infinity): void {
  if (highest <= 2 || (degree >= highest && power > highest)) return;
  throw new UserError(
    `A derivative of order ${highest} needs a polynomial degree of at least ${highest} and a smoother kernel than r³.`,
    {
      path: 'method.kernel',
      cures: [{ label: 'Use r⁷ and degree 6', set: { 'method.kernel': 'phs7', 'method.degree': 6 } }],
    },
  );
}

export default defineEvolvingMethod({
  title: 'RBF-FD',
  summary: 'Finite differences on scattered nodes turn the PDE into one equation in time for each node.',
  order: 1,
  maxNodes: 100_000,
  settings: {
    ...STENCIL_SETTINGS,
    epsilon: { ...setting.epsilon(), help: 'Smaller is flatter. Auto takes a quarter over the spacing.' },
  },
  objection: linesObjection,
  march(task, settings) {
    const { problem, sites, stages } = task;
    const { region } = problem;
    const { degree, ghosts } = settings;
    const kernel = KERNELS[settings.kernel];
    const size = stencilSize(settings, region.dimension);
    const epsilon = settings.epsilon === 'auto' ? USUAL_SHAPE / sites.meanSpacing : settings.epsilon;
    const scheme = rbfScheme({ kernel, degree, dimension: region.dimension, epsilon });
    return marchLines(task, (asked, stage) => {
      checkSmoothness(Math.max(0, ...asked.operators.map(operatorOrder)), degree, kernel.power);
      const request = { ...asked, loose: ghosts ? asked.loose : [] };
      return stages.keep(stage, [sites, kernel, degree, epsilon, size, JSON.stringify(request)], () => {
        const space = localSpace(region, sites, request, { scheme, size });
        return { ...space, metrics: { ...space.metrics, ...(kernel.hasShape && { epsilon }) } };
      });
    });
  },
});
