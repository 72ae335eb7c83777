import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { KERNELS, type KernelId } from '../../stencils/kernels';
import type { Basis } from '../collocation/basis';
import { globalEpsilon } from '../collocation/crossValidation';
import { globalBasis } from '../collocation/globalBasis';
import { evaluateRows, plainRows, rowInputs } from '../collocation/rows';
import { solveRows } from '../collocation/solve';
import { defineMethod } from '../method';
import { setting } from '../settings';
import { WIDE_KERNELS } from '../wide/kernels';
import { MAX_WIDE_NODES } from '../wide/limit';
import { solveWide } from '../wide/solve';

function refuseWide(count: number): never {
  throw new UserError(
    `32 digits take at most ${MAX_WIDE_NODES} nodes, and there are ${formatCount(count)}; use fewer nodes or 16 digits.`,
    {
      path: 'method.doubleDouble',
      cures: [
        {
          label: 'Use 200 nodes',
          set: { 'nodes.count': 200, 'nodes.spacing': undefined, 'nodes.points': undefined },
        },
        { label: 'Use 16 digits', set: { 'method.doubleDouble': false } },
      ],
    },
  );
}

/** Global unsymmetric collocation (Kansa, Comput. Math. Appl., 1990). */
export default defineMethod({
  title: 'Kansa collocation',
  summary: 'One kernel on every node and one dense system: very accurate on few nodes.',
  order: 2,
  maxNodes: 4000,
  settings: {
    kernel: setting.kernel('multiquadric'),
    epsilon: setting.epsilon(),
    doubleDouble: setting.toggle({
      label: '32 digits',
      help: `Double-double arithmetic, on at most ${MAX_WIDE_NODES} nodes. What it cures was round-off.`,
      initial: false,
      appliesTo: ({ kernel }) => !!WIDE_KERNELS[kernel as KernelId],
    }),
    degree: setting.addedDegree(),
  },
  solve(task, settings) {
    const { problem, nodes, stages } = task;
    const kernel = KERNELS[settings.kernel];
    const degree = Math.max(settings.degree, kernel.leastDegree);
    const wideKernel = settings.doubleDouble && WIDE_KERNELS[settings.kernel];
    if (wideKernel && nodes.count > MAX_WIDE_NODES) refuseWide(nodes.count);
    const rows = plainRows(nodes);
    const rowValues = stages.time('data', () => evaluateRows(problem, nodes, rows));
    if (wideKernel)
      return solveWide(task, { kernel: wideKernel, epsilon: settings.epsilon, degree }, rowValues);

    const basisFor = (epsilon: number): Basis =>
      globalBasis(nodes, rows, { kernel, epsilon, degree, centres: nodes.points });

    const crossValidated = (): number =>
      stages.keep('epsilon', [nodes, kernel, degree, ...rowInputs(problem, rowValues)], () =>
        globalEpsilon(task, basisFor, rowValues),
      );
    const epsilon = !kernel.hasShape ? 1 : settings.epsilon === 'auto' ? crossValidated() : settings.epsilon;
    const solution = solveRows(
      task,
      stages.keep('basis', [nodes, kernel, degree, epsilon], () => basisFor(epsilon)),
      rowValues,
    );
    if (kernel.hasShape) solution.metrics.epsilon = epsilon;
    return solution;
  },
});
