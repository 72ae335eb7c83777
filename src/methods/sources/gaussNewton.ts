import type { BoundaryNode } from '../../geometry/nodes/nodeSet';
import { pivotedQr } from '../../math/dense/qr';
import { maxAbs } from '../../math/vector';
import { newton, type NewtonStep } from '../../solvers/newton';
import { plainRows, residualRows } from '../collocation/rows';
import { notConverged } from '../collocation/solve';
import type { Problem } from '../problem';
import { evaluateExpansion, expansionMatrix, type Expansion } from './expansion';
import { stateAt, weightedSites, type FittedSum, type Sites } from './sites';

/** Coarser than a final fit's, so that round-off in the iterates stays well under their corrections. */
const CUTOFF = 1e-12;
/** Within this share of the iterate, the last factors serve on: new ones would keep other columns, and never settle. */
const NEAR = 1e-2;

/** Newton's method with a least-squares fit for each step. Throws if it does not converge. */
export function gaussNewton(
  problem: Problem,
  boundary: BoundaryNode[],
  interior: Float64Array,
  expansion: Expansion,
): FittedSum & { steps: NewtonStep[] } {
  const start = weightedSites(problem, boundary, interior);
  const { nodes } = start;
  const solverOf = ({ coefficients }: Sites): ((right: Float64Array) => Float64Array) =>
    pivotedQr(expansionMatrix(expansion, nodes.points, coefficients), CUTOFF).solve;
  const size = (unknowns: Float64Array): number =>
    maxAbs(evaluateExpansion(expansion, unknowns, '', nodes.points));
  let last: { at: Float64Array; solve(residual: Float64Array): Float64Array } | undefined;

  const { x, steps, hasConverged } = newton(
    {
      residual: (unknowns) =>
        residualRows(problem, nodes, plainRows(nodes), stateAt(problem, nodes, { expansion, unknowns })),
      linearise(unknowns) {
        if (last && size(last.at.map((value, j) => value - unknowns[j])) < NEAR * size(unknowns))
          return last.solve;
        const sites = weightedSites(problem, boundary, interior, { expansion, unknowns });
        const solve = solverOf(sites);
        last = {
          at: unknowns,
          solve: (residual) => solve(residual.map((value, row) => value * sites.weights[row])),
        };
        return last.solve;
      },
      size,
    },
    solverOf(start)(start.right),
  );
  if (!hasConverged) throw notConverged(steps, 1);
  return { expansion, unknowns: x, steps };
}
