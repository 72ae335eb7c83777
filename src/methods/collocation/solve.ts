import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { maxAbs, rms } from '../../math/vector';
import { newton, type NewtonStep } from '../../solvers/newton';
import type { Chart } from '../display';
import type { Solution, Task } from '../method';
import type { Basis } from './basis';
import { ILL_CONDITIONED, factorRows, paddedRight, solveLinearRows } from './linear';
import { linearisedRows, residualRows, type RowValues, type State } from './rows';

export function newtonChart(steps: NewtonStep[]): Chart {
  const x = steps.map((_, i) => i);
  const damped = steps.filter(({ damping }) => damping < 1).length;
  return {
    id: 'newton',
    title: 'Newton’s method',
    x: { label: 'step' },
    y: { label: 'size', log: true },
    series: [
      { label: 'rms residual', x, y: steps.map(({ residual }) => rms(residual)), style: 'both' },
      { label: 'relative correction', x, y: steps.map(({ correction }) => correction), style: 'both' },
    ],
    note: damped ? `${damped} of the steps ${damped > 1 ? 'were' : 'was'} damped.` : undefined,
  };
}

export function notConverged(steps: NewtonStep[], condition: number): UserError {
  const [first, last] = [steps[0], steps[steps.length - 1]].map(({ residual }) =>
    formatNumber(rms(residual), 2),
  );
  const cause =
    condition > ILL_CONDITIONED
      ? 'the matrix is nearly singular, so try a larger epsilon or a starting guess'
      : 'there may be no solution, or it needs a better starting guess';
  return new UserError(
    `Newton’s method did not converge (the residual went from ${first} to ${last} in ${steps.length} steps): ${cause}.`,
    { path: 'guess' },
  );
}

function solveNonlinear(task: Task, basis: Basis, start: RowValues): Solution {
  const { problem, nodes, stages } = task;
  const operators = [...start.coefficients.keys()];
  const stateOf = (unknowns: Float64Array): State =>
    new Map(operators.map((operator) => [operator, basis.atNodes(operator, unknowns)]));
  const first = factorRows(task, basis, start);
  const size = first.system.matrix.rows;
  let rowValues = start;

  const { steps, hasConverged } = stages.time('newton', () =>
    newton(
      {
        residual: (unknowns) => residualRows(problem, nodes, basis.rows, stateOf(unknowns)),
        linearise(unknowns) {
          rowValues = linearisedRows(problem, nodes, basis.rows, stateOf(unknowns));
          const factored = factorRows(task, basis, rowValues);
          // A floating piece adds a multiplier, which is no part of the iterate.
          return (right) => factored.system.solve(paddedRight(factored, { right })).x.slice(0, size);
        },
        size: (unknowns) => maxAbs(basis.atNodes('', unknowns)),
      },
      first.system.solve(paddedRight(first, start)).x,
    ),
  );
  if (!hasConverged) throw notConverged(steps, factorRows(task, basis, rowValues).system.condition());
  // The last linearisation has the same solution, and solving it gives the usual checks and figures.
  const solution = solveLinearRows(task, basis, rowValues);
  return {
    ...solution,
    metrics: { ...solution.metrics, newtonSteps: steps.length },
    charts: [newtonChart(steps)],
  };
}

/** Solves the problem in any basis, from the rows that `evaluateRows` gave; by Newton's method if it is nonlinear. */
export function solveRows(task: Task, basis: Basis, rowValues: RowValues): Solution {
  return (task.problem.isLinear ? solveLinearRows : solveNonlinear)(task, basis, rowValues);
}
