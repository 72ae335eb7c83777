import { NeighbourSearch } from '../../geometry/neighbours';
import { formatCount, formatNumber } from '../../math/format';
import { minimiseOverScales } from '../../solvers/minimise';
import { Stages } from '../../solvers/stages';
import { KERNELS, type RadialKernel } from '../../stencils/kernels';
import { kernelCondition, rbfScheme, usualStencilSize } from '../../stencils/rbfFd';
import { localLeaveOneOut } from '../collocation/crossValidation';
import { localBasis, localLayout, type LocalBasis } from '../collocation/localBasis';
import { evaluateRows, rowInputs } from '../collocation/rows';
import { ILL_CONDITIONED } from '../collocation/linear';
import { solveRows } from '../collocation/solve';
import { STENCIL_SETTINGS, stencilSize } from '../local/rbfStencil';
import { defineMethod, epsilonRange } from '../method';
import { SOLVER_SETTINGS } from '../multilevel/settings';

/** Fetched on demand, because RBF-FD is part of the first download. */
let multilevel: typeof import('../multilevel/solve') | undefined;

function multilevelSolver(): NonNullable<typeof multilevel>['solveMultilevel'] {
  if (!multilevel) throw new Error('RBF-FD was not prepared for its multilevel solver.');
  return multilevel.solveMultilevel;
}

/** The worst condition number of the kernel's matrix over a few stencils spread through the nodes. */
function stencilCondition(
  { stencils: { pattern }, centres }: LocalBasis,
  kernel: RadialKernel,
  epsilon: number,
): number {
  const conditions = [0.1, 0.4, 0.7, 0.99].map((share) => {
    const node = Math.floor(share * pattern.rows);
    const members = [...pattern.columns.subarray(pattern.starts[node], pattern.starts[node + 1])];
    return kernelCondition(
      kernel,
      epsilon,
      Float64Array.from(members.flatMap((j) => [centres[2 * j], centres[2 * j + 1]])),
    );
  });
  return Math.max(...conditions);
}

export default defineMethod({
  title: 'RBF-FD',
  summary: 'Finite differences on scattered nodes: a small stencil for each node and one sparse system.',
  order: 1,
  maxNodes: 250_000,
  settings: {
    ...STENCIL_SETTINGS,
    ...SOLVER_SETTINGS,
  },
  async prepare(given) {
    if (!given || given.solver === 'multilevel') multilevel ??= await import('../multilevel/solve');
  },
  solve(task, { degree, stencil, ghosts, ...settings }) {
    const { problem, nodes, stages } = task;
    const kernel = KERNELS[settings.kernel];
    const size = stencilSize({ ...settings, degree, stencil }, 2);

    const layout = localLayout(task, ghosts);
    const rowValues = stages.time('data', () => evaluateRows(problem, nodes, layout.rows));
    const basisFor = (
      owner: typeof task,
      radial: RadialKernel,
      order: number,
      epsilon: number,
      count: number,
    ): LocalBasis =>
      localBasis(owner, layout, {
        scheme: rbfScheme({ kernel: radial, degree: order, dimension: 2, epsilon }),
        schemeKey: `${radial.label} ${order} ${epsilon}`,
        size: count,
        operators: rowValues.coefficients.keys(),
      });

    // Cross-validation needs values to predict, and a polyharmonic solve gives them without any shape parameter.
    const crossValidated = (): number =>
      stages.keep('epsilon', [layout, kernel, degree, size, ...rowInputs(problem, rowValues)], () => {
        const pilot = { ...task, stages: new Stages(), wantsGradient: false };
        const order = Math.max(2, degree);
        const { values } = solveRows(
          pilot,
          basisFor(pilot, KERNELS.phs3, order, 1, usualStencilSize(order, 2)),
          rowValues,
        );
        const search = new NeighbourSearch(nodes, problem.domain);
        return minimiseOverScales(
          (epsilon) =>
            localLeaveOneOut(
              nodes,
              search,
              size,
              rbfScheme({ kernel, degree, dimension: 2, epsilon }),
              values,
            ),
          ...epsilonRange(problem.domain.size, nodes.meanSpacing),
        );
      });
    const epsilon = !kernel.hasShape ? 1 : settings.epsilon === 'auto' ? crossValidated() : settings.epsilon;
    const basis = basisFor(task, kernel, degree, epsilon, size);
    const solution =
      settings.solver === 'direct'
        ? solveRows(task, basis, rowValues)
        : multilevelSolver()(task, layout, basis, rowValues, { ...settings, ghosts });

    const { metrics, warnings } = solution;
    metrics.stencil = size;
    if (basis.stencils.enlarged) {
      warnings.push(
        `Stencils were enlarged at ${formatCount(basis.stencils.enlarged)} nodes, where ${size} neighbours could not determine degree ${degree}.`,
      );
    }
    if (kernel.hasShape) {
      metrics.epsilon = epsilon;
      metrics.stencilCondition = stencilCondition(basis, kernel, epsilon);
      if (metrics.stencilCondition > 100 * ILL_CONDITIONED) {
        warnings.push(
          `The stencils' matrices are ill-conditioned (${formatNumber(metrics.stencilCondition, 2)}), so round-off may spoil the weights; raise epsilon.`,
        );
      }
    }
    return solution;
  },
});
