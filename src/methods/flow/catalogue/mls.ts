import { setting } from '../../settings';
import type { FlowBoundary, Velocity } from '../boundary';
import { defineFlowMethod, type FlowState } from '../method';
import { fitClouds } from '../mls/clouds';
import { picardStep } from '../mls/picard';

/** A flow that loses or gains more than this share on its way is announced. */
const LEAKY = 0.05;

/** What leaves by the outlets, over what enters by the other edges; nothing unless fluid is driven through. */
function outflowShare({ kinds, areaX, areaY }: FlowBoundary, { u, v }: Velocity): number | undefined {
  if (!kinds.includes('outlet') || !kinds.includes('inlet')) return undefined;
  let [entering, leaving, gross] = [0, 0, 0];
  kinds.forEach((kind, i) => {
    const flux = u[i] * areaX[i] + v[i] * areaY[i];
    if (kind === 'outlet') leaving += flux;
    else [entering, gross] = [entering - flux, gross + Math.abs(flux)];
  });
  return Math.abs(entering) > gross / 2 ? leaving / entering : undefined;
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
      help: 'Multiplies the rows div u = 0 before the residuals are squared. The paper has 1; more keeps a duct’s fluid in, but can spoil a cavity.',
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
  march(task, { degree, support: typed, ...options }) {
    const { problem, nodes, boundary, stages, start } = task;
    const support = typed === 'auto' ? 1.15 * degree : typed;
    const clouds = stages.keep('moving fits', [nodes, degree, support], () =>
      fitClouds(problem.domain, nodes, { degree, support }),
    );
    const step = picardStep(task, clouds, options);
    let state: FlowState = { u: start.u, v: start.v, p: new Float64Array(nodes.count) };
    return {
      advance: () => void (state = step(state)),
      state: () => state,
      report() {
        const outflow = outflowShare(boundary, state);
        const isLeaky = outflow !== undefined && Math.abs(outflow - 1) > LEAKY;
        return {
          metrics: { pressureNodes: clouds.coarse.length, ...(outflow !== undefined && { outflow }) },
          marks: [{ label: 'Pressure nodes', points: clouds.coarsePoints, scale: 1.5 }],
          warnings: isLeaky
            ? [
                `The outlets carry ${Math.round(100 * outflow)}% of the fluid that enters, because least squares only nearly conserves mass; ask for continuity at every node, with a weight near 10.`,
              ]
            : [],
        };
      },
    };
  },
});
