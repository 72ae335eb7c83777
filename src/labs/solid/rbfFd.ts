import { termName } from '../../formula/differentiate';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { linearSystem, type LinearSystem } from '../../math/linearSystem';
import { analyse } from '../../math/sparse/analysis';
import { maxAbs, tabulate } from '../../math/vector';
import { ILL_CONDITIONED } from '../../methods/collocation/linear';
import { notConverged } from '../../methods/collocation/solve';
import { newton, type NewtonStep } from '../../solvers/newton';
import type { Stages } from '../../solvers/stages';
import { applyStencils, type Stencils } from '../../stencils/stencils';
import { valuesInSpace } from '../space';
import type { Body } from './body';
import type { SolidNodes } from './nodes';
import {
  GUESS,
  diagnoseSolid,
  linearRows,
  operatorsOf,
  refuseFloating,
  uncheckedRows,
  type Coefficients,
  type SolidProblem,
  type SolidSolution,
  type State,
} from './problem';
import { assemble, ghostedLayout, derivativeNodes, stencilsAt, type GhostedLayout } from './stencils';

const MAX_RESIDUAL = 1e-6;

function factor(layout: GhostedLayout, stencils: Stencils, coefficients: Coefficients): LinearSystem {
  refuseFloating(coefficients);
  const matrix = assemble(layout, stencils, coefficients);
  return linearSystem(matrix, analyse(matrix, layout.search.cloud));
}

/** The state that solves a nonlinear problem. Throws if Newton's method does not converge. */
function settle(
  problem: SolidProblem,
  layout: GhostedLayout,
  stencils: Stencils,
): { state: State; steps: NewtonStep[] } {
  const { owners, sites, search } = layout;
  const stateOf = (unknowns: Float64Array): State =>
    Object.fromEntries(
      operatorsOf(problem).map((axes) => {
        const values = axes ? applyStencils(stencils, axes, unknowns) : unknowns;
        return [termName({ field: 'u', axes }), tabulate(owners.length, (row) => values[owners[row]])];
      }),
    );
  const guess = valuesInSpace(problem.guess, search.cloud.points, GUESS);
  // One undamped step first, which brings the guess to the boundary data.
  const first = linearRows(problem, sites, stateOf(guess));
  const start = factor(layout, stencils, first.coefficients).solve(first.right).x;
  const residual = (unknowns: Float64Array): Float64Array | undefined => {
    const values = uncheckedRows(problem, sites, (relation) => relation.residual, stateOf(unknowns));
    return Number.isFinite(maxAbs(values)) ? values : undefined;
  };
  if (!residual(start))
    throw new UserError(
      'The problem has no finite value after Newton’s first step; try another starting guess.',
      {
        path: GUESS.path,
      },
    );
  const { x, steps, hasConverged } = newton(
    {
      residual,
      linearise(unknowns) {
        const system = factor(layout, stencils, linearRows(problem, sites, stateOf(unknowns)).coefficients);
        return (right) => system.solve(right).x;
      },
      size: maxAbs,
    },
    start,
  );
  if (!hasConverged) throw new UserError(notConverged(steps, 1).message, { path: GUESS.path });
  return { state: stateOf(x), steps };
}

export function solveByStencils(
  problem: SolidProblem,
  body: Body,
  nodes: SolidNodes,
  degree: number,
  stages: Stages,
): SolidSolution {
  const loose = stages.keep('conditions', [problem, nodes], () => derivativeNodes(problem, body, nodes));
  const layout = stages.keep('tree', [nodes, loose], () => ghostedLayout(body, nodes, loose));
  const { sites } = layout;
  const operators = operatorsOf(problem).filter(Boolean);
  const stencils = stages.keep('weights', [layout, degree, operators.join()], () =>
    stencilsAt(layout, nodes.points, degree, operators, (node) => sites.isCondition[node] === 1),
  );
  const settled = problem.isLinear
    ? undefined
    : stages.keep('newton', [problem, stencils], () => settle(problem, layout, stencils));
  // The last linearisation has the same solution, and solving it gives the usual checks.
  const { coefficients, right } = stages.keep('data', [problem, stencils], () =>
    linearRows(problem, sites, settled?.state),
  );
  const system = stages.keep('factors', [stencils, ...[...coefficients].flat()], () =>
    factor(layout, stencils, coefficients),
  );
  return stages.keep('solve', [system, right], () => {
    const { x, residual } = system.solve(right);
    const condition = system.condition();
    if (!Number.isFinite(maxAbs(x)))
      throw new UserError('The solve overflowed: the system is singular, or its data are too large.');
    if (!(residual <= MAX_RESIDUAL && condition <= ILL_CONDITIONED)) {
      throw new UserError(
        `The system is singular (condition ${formatNumber(condition, 2)}, residual ${formatNumber(residual, 2)}): the problem has no unique solution, or the stencils are unstable on these nodes.`,
      );
    }
    return {
      values: x.slice(0, nodes.count),
      sample: (points) =>
        applyStencils(
          stencilsAt(layout, points, degree, [''], () => true),
          '',
          x,
        ),
      metrics: {
        unknowns: x.length,
        residual,
        condition,
        ...(settled && { newtonSteps: settled.steps.length }),
      },
      warnings: diagnoseSolid(sites, coefficients, nodes.spacing),
      steps: settled?.steps,
    };
  });
}
