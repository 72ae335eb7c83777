import { formatNumber } from '../../../math/format';
import { setting } from '../../settings';
import { isClosed, topSpeed } from '../boundary';
import { defineFlowMethod, type FlowState, type FlowTask } from '../method';
import { fitClouds } from '../mls/clouds';
import { picardStep } from '../mls/picard';
import { outflowReport } from '../outflow';

/** Sealing multiplies the weight of continuity by this. */
const SEALING = 10;
/** Past this speed times spacing over viscosity, the residuals rival the friction by which walls drive a flow. */
const WEAKENING = 5;

function weakeningWarnings({ problem, nodes, boundary }: FlowTask): string[] {
  const cell = (topSpeed(boundary.velocity(0)) * nodes.meanSpacing) / problem.viscosity;
  if (cell <= WEAKENING || !isClosed(boundary, 0)) return [];
  const lower = formatNumber(WEAKENING / cell / problem.viscosity, 2);
  return [
    `On these nodes, least squares weaken a flow that walls drive once the Reynolds number is past about ${lower}; lower it, or use the polyharmonic projection.`,
  ];
}

export default defineFlowMethod({
  title: 'Least-squares collocation',
  summary: 'Steady flow from moving least squares, with the pressure on a coarser cloud, by Picard steps.',
  order: 2,
  maxNodes: 12_000,
  isSteady: true,
  settings: {
    degree: setting.number({
      label: 'Polynomial degree',
      help: 'Of the fits of both velocity and pressure. Degree 4 costs many times as much as degree 2.',
      min: 2,
      max: 4,
      whole: true,
      initial: 2,
    }),
    support: setting.numberOrAuto({
      label: 'Support (spacings)',
      help: 'The radius of a fit, in spacings of its own cloud. It should exceed the degree; auto takes 1.15 times that.',
      min: 2.1,
      max: 6,
      initial: 'auto',
    }),
    continuity: setting.number({
      label: 'Weight of continuity',
      help: 'Multiplies the rows div u = 0 before the residuals are squared. The paper has 1.',
      min: 0.1,
      max: 100,
      log: true,
      initial: 1,
    }),
    fullContinuity: setting.toggle({
      label: 'Continuity at every node',
      help: 'The paper asks for div u = 0 at the pressure nodes alone, and fluid can vanish between them.',
      initial: false,
    }),
    sealed: setting.toggle({
      label: 'Seal ducts and obstacles',
      help: 'With an outlet or an obstacle, continuity is asked for at every node, with ten times the weight. The paper’s rows lose fluid there.',
      initial: true,
      appliesTo: ({ fullContinuity }) => !fullContinuity,
    }),
    scaledRows: setting.toggle({
      label: 'Scale rows by the spacing',
      help: 'Unscaled, as in the paper, the rows of the finest nodes drown all others. On a grid it changes nothing.',
      initial: true,
    }),
    edgeMomentum: setting.toggle({
      label: 'Momentum rows on the edges',
      help: 'Boundary nodes add their momentum residuals to the sum of squares, as in the paper.',
      initial: true,
    }),
    movingCorners: setting.toggle({
      label: 'Corners move with the lid',
      help: 'Where a moving wall meets one at rest, the corner node takes the moving wall’s velocity.',
      initial: true,
    }),
  },
  objection: ({ isUnsteady }) =>
    isUnsteady ? 'it finds only steady flows, and the edges or the force here change in time' : undefined,
  march(task, { degree, support: typed, sealed, ...options }) {
    const { problem, nodes, boundary, stages, start } = task;
    const support = typed === 'auto' ? 1.15 * degree : typed;
    const clouds = stages.keep('moving fits', [nodes, degree, support], () =>
      fitClouds(problem.domain, nodes, { degree, support }),
    );
    const isSealed =
      sealed && !options.fullContinuity && (boundary.kinds.includes('outlet') || !problem.domain.isConvex);
    const step = picardStep(task, clouds, {
      ...options,
      ...(isSealed && { fullContinuity: true, continuity: SEALING * options.continuity }),
    });
    const cure =
      isSealed || options.fullContinuity
        ? 'raise the weight of continuity, or use more nodes'
        : 'seal the flow';
    const weakening = weakeningWarnings(task);
    let state: FlowState = { u: start.u, v: start.v, p: new Float64Array(nodes.count) };
    return {
      advance: () => void (state = step(state)),
      state: () => state,
      report() {
        const leak = outflowReport(boundary, state, `least squares only nearly conserves mass; ${cure}`);
        return {
          metrics: {
            support,
            pressureNodes: clouds.coarse.length,
            ...leak.metrics,
          },
          marks: [{ label: 'Pressure nodes', points: clouds.coarsePoints, scale: 1.5 }],
          warnings: [...leak.warnings, ...weakening],
        };
      },
    };
  },
});
