import { formatNumber } from '../../../math/format';
import { KERNELS } from '../../../stencils/kernels';
import { ILL_CONDITIONED } from '../../collocation/linear';
import { epsilonRange } from '../../method';
import { setting } from '../../settings';
import { secondOrderObjection } from '../lines/secondOrder';
import { globalRows, globalSpace, interpolationSystem, type GlobalKernel } from '../lines/globalSpace';
import { neighbourhoodOf } from '../lines/localSpace';
import { marchLines } from '../lines/march';
import { defineEvolvingMethod, type MarchTask } from '../method';

/** Flatter kernels are more accurate, but their derivative matrices soon have growing modes. */
const AUTO_CONDITION = 1e8;

function conditionedEpsilon({ problem: { region }, sites }: MarchTask, options: GlobalKernel): number {
  let [flat, sharp] = epsilonRange(region.size, sites.meanSpacing);
  for (let i = 0; i < 7; i++) {
    const epsilon = Math.sqrt(flat * sharp);
    const rows = globalRows(region, sites, { ...options, epsilon })('', sites.points);
    if (interpolationSystem(rows).condition() > AUTO_CONDITION) flat = epsilon;
    else sharp = epsilon;
  }
  return sharp;
}

export default defineEvolvingMethod({
  title: 'Kansa collocation',
  summary: 'One interpolant through all the nodes gives dense derivative matrices: accurate on few nodes.',
  order: 2,
  maxNodes: 1200,
  settings: {
    kernel: setting.kernel('multiquadric'),
    epsilon: {
      ...setting.epsilon(),
      help: 'Smaller is flatter. Auto takes the flattest whose condition number is under 1e8.',
    },
    degree: setting.addedDegree(),
  },
  objection: secondOrderObjection,
  march(task, settings) {
    const { problem, sites, stages } = task;
    const kernel = KERNELS[settings.kernel];
    const degree = Math.max(settings.degree, kernel.leastDegree);
    const chosen = (): number =>
      stages.keep('epsilon', [sites, kernel, degree], () =>
        conditionedEpsilon(task, { kernel, degree, epsilon: 1 }),
      );
    const epsilon = !kernel.hasShape ? 1 : settings.epsilon === 'auto' ? chosen() : settings.epsilon;
    return marchLines(task, ({ operators, loose }, stage) =>
      stages.keep(stage, [sites, kernel, degree, epsilon, operators.join(), loose.join()], () => {
        // Without ghosts, a condition on the slope gives the operator modes that grow.
        const ghosted = neighbourhoodOf(problem.region, sites, loose);
        const space = globalSpace(problem.region, sites, operators, { kernel, degree, epsilon, ghosted });
        const condition = space.metrics?.condition ?? 0;
        const warning = `The interpolation matrix is ill-conditioned (${formatNumber(condition, 2)}), so round-off may spoil the derivatives; raise epsilon.`;
        return { ...space, warnings: condition > ILL_CONDITIONED ? [warning] : [] };
      }),
    );
  },
});
