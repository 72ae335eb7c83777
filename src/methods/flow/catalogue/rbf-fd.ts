import { setting } from '../../settings';
import { adaptiveSteps, crossingRate } from '../courant';
import { defineFlowMethod } from '../method';
import { flowOperators } from '../operators';
import { projection } from '../projection';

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
    courant: setting.number({
      label: 'Courant number',
      help: 'The most spacings that the fluid may cross in one step, which sets the step.',
      min: 0.01,
      max: 2,
      initial: 0.8,
      rare: true,
    }),
    hyperviscosity: setting.number({
      label: 'Hyperviscosity',
      help: 'Damps wiggles from node to node, where the cell Reynolds number is over 2.',
      min: 0,
      max: 4,
      initial: 0.5,
      rare: true,
    }),
  },
  march(task, { degree, courant, hyperviscosity }) {
    const { problem, nodes, boundary, stages } = task;
    const operators = flowOperators(problem.domain, nodes, boundary, degree, stages);
    const { state, step } = projection(task, operators, hyperviscosity);
    const rate = (t: number): number =>
      Math.max(
        crossingRate(state, operators.spacings),
        crossingRate(boundary.velocity(t), operators.spacings),
      );
    const { advance, metrics } = adaptiveSteps((t) => courant / rate(t), step);
    return { advance, state: () => state, report: () => ({ metrics: metrics() }) };
  },
});
