import { crossingRate } from './courant';
import type { FlowTask } from './method';
import type { FlowOperators } from './operators';
import { projection, type ExtraForce, type Projection } from './projection';
import { tightSpots } from './tightSpots';
import { anchorTips } from './tips';

export interface GuardOptions {
  hyperviscosity: number;
  courant: number;
  extraForce?: ExtraForce;
}

/** The projection for any drawing: with its tips anchored, and the fluid `held` still in gaps that are too tight. */
export function guardedProjection(
  task: FlowTask,
  given: FlowOperators,
  { hyperviscosity, courant, extraForce }: GuardOptions,
): Projection & { held: number[] } {
  const { problem, nodes, boundary, stages } = task;
  const operators = anchorTips(task, given);
  const usualStep =
    courant / (crossingRate(boundary.velocity(0), operators.spacings) || 1 / nodes.meanSpacing);
  // Convex domains have no narrow gaps, and the search costs thirty steps. Short steps, with less viscosity in each, are the
  // harder test, and the flow may come to need them.
  const held = problem.domain.isConvex
    ? []
    : stages.keep('tight spots', [operators, boundary.kinds.join(), problem.viscosity], () =>
        tightSpots(task, usualStep / 5, (own, still) =>
          projection(own, operators, hyperviscosity, undefined, still),
        ),
      );
  return { ...projection(task, operators, hyperviscosity, extraForce, held), held };
}
