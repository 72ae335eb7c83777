import { crossingRate } from '../../methods/flow/courant';
import type { FlowTask } from '../../methods/flow/method';
import { addRow, type FlowOperators } from '../../methods/flow/operators';
import { projection, type Projection } from '../../methods/flow/projection';
import { tightSpots } from '../../methods/flow/tightSpots';
import { anchorTips } from './corners';
import { HYPERVISCOSITY } from './temperature';

type Force = (forceX: Float64Array, forceY: Float64Array) => void;

/** The most spacings crossed in a step. */
export const COURANT = 0.7;

/** The flow lab's projection, with the fluid `held` still in gaps that are too tight for it. */
export function scatteredFlow(
  task: FlowTask,
  given: FlowOperators,
  buoyancy: Force,
): Projection & { held: number[] } {
  const { problem, nodes, boundary, stages } = task;
  const operators = stages.keep('tips', [given], () => anchorTips(nodes, given));
  const inlets = [...boundary.kinds.keys()].filter((node) => boundary.kinds[node] === 'inlet');
  const project = (own: FlowTask, still: number[], force?: Force): Projection => {
    // u div u is zero in a true flow. Without it in the pressure's data, a sink at an inlet feeds itself.
    const forces: Force = (forceX, forceY) => {
      force?.(forceX, forceY);
      const { u, v } = made.state;
      for (const node of inlets) {
        let divergence = 0;
        addRow(operators.dx, node, 1, (column, weight) => (divergence += weight * u[column]));
        addRow(operators.dy, node, 1, (column, weight) => (divergence += weight * v[column]));
        forceX[node] += u[node] * divergence;
        forceY[node] += v[node] * divergence;
      }
    };
    const made = projection(own, operators, HYPERVISCOSITY, forces, still);
    return made;
  };
  const rate = crossingRate(boundary.velocity(0), operators.spacings) || 1 / nodes.meanSpacing;
  const held = problem.domain.isConvex
    ? []
    : stages.keep('tight spots', [operators, boundary.kinds.join(), problem.viscosity], () =>
        tightSpots(task, COURANT / (5 * rate), project),
      );
  return { ...project(task, held, buoyancy), held };
}
