import { setting } from '../../settings';
import { adaptiveSteps, creepingStep, crossingRate } from '../courant';
import { easedCorners, EASING } from '../easing';
import { eulerProjection } from '../eulerProjection';
import { guardedProjection } from '../guardedProjection';
import { defineFlowMethod } from '../method';
import { flowOperators } from '../operators';
import { outflowReport } from '../outflow';
import { heldReport } from '../tightSpots';
import { anchorTips } from '../tips';

const LEAK_CAUSE = 'corners and narrow openings leak on coarse nodes; refine their edges, or use more nodes';

const isSwept = ({ scheme, pressure }: Record<string, unknown>): boolean =>
  scheme === 'euler' && pressure !== 'factored';

export default defineFlowMethod({
  title: 'Polyharmonic projection',
  summary: 'RBF-FD stencils, and one factored pressure solve a step that keeps the flow free of divergence.',
  order: 1,
  maxNodes: 60_000,
  settings: {
    degree: setting.number({
      label: 'Polynomial degree',
      help: 'Polynomials up to this degree are differentiated exactly.',
      min: 2,
      max: 6,
      whole: true,
      initial: 3,
    }),
    scheme: setting.choice({
      label: 'Scheme',
      help: 'Forward Euler is the scheme of Shahane and Vanka. It takes shorter steps.',
      options: { 'semi-implicit': 'Semi-implicit, second order', euler: 'Forward Euler' },
      initial: 'semi-implicit',
    }),
    pressure: setting.choice({
      label: 'Pressure solve',
      help: 'Sweeps start from the last pressure. A pin holds it at zero at the node nearest to the middle.',
      options: { floating: 'Sweeps, floating', pinned: 'Sweeps, pinned', factored: 'Factored' },
      initial: 'floating',
      appliesTo: ({ scheme }) => scheme === 'euler',
    }),
    sweeps: setting.number({
      label: 'Sweeps a step',
      help: 'Of successive over-relaxation on the pressure.',
      min: 1,
      max: 200,
      whole: true,
      slider: [1, 50],
      initial: 15,
      appliesTo: isSwept,
    }),
    relaxation: setting.number({
      label: 'Relaxation ω',
      help: 'Each correction of a sweep is multiplied by this; 1 is Gauss–Seidel.',
      min: 0.1,
      max: 1.99,
      initial: 1.2,
      rare: true,
      appliesTo: isSwept,
    }),
    courant: setting.number({
      label: 'Courant number',
      help: 'The most spacings that the fluid may cross in one step, which sets the step.',
      min: 0.01,
      max: 2,
      sweptShares: [0.25, 1.25],
      initial: 0.8,
      rare: true,
    }),
    easing: EASING,
    hyperviscosity: setting.number({
      label: 'Hyperviscosity',
      help: 'Damps wiggles from node to node, where the cell Reynolds number is over 2.',
      min: 0,
      max: 4,
      initial: 0.5,
      rare: true,
      appliesTo: ({ scheme }) => scheme !== 'euler',
    }),
  },
  march(given, { degree, courant, easing, hyperviscosity, scheme, ...sweeping }) {
    const task = { ...given, boundary: easedCorners(given.boundary, given.nodes, easing) };
    const { problem, nodes, boundary, stages } = task;
    const operators = flowOperators(problem.domain, nodes, boundary, degree, stages);
    if (scheme === 'euler')
      return eulerProjection(task, anchorTips(task, operators), { courant, ...sweeping });
    const { state, step, held } = guardedProjection(task, operators, { hyperviscosity, courant });
    const rate = (t: number): number =>
      Math.max(
        crossingRate(state, operators.spacings),
        crossingRate(boundary.velocity(t), operators.spacings),
      );
    // Stencils of higher degree have larger weights near walls, and need shorter steps.
    const reach = courant * Math.min(1, 3 / degree);
    const longestStep = courant * creepingStep(task);
    const { advance, metrics } = adaptiveSteps((t) => Math.min(reach / rate(t), longestStep), step);
    return {
      advance,
      longestStep,
      state: () => state,
      report() {
        const { marks, warnings = [] } = heldReport(nodes, held);
        const leak = metrics().steps ? outflowReport(boundary, state, LEAK_CAUSE) : undefined;
        return {
          metrics: { ...metrics(), ...leak?.metrics },
          marks,
          warnings: [...warnings, ...(leak?.warnings ?? [])],
        };
      },
    };
  },
});
