import { nodeSet, type BoundaryNode, type NodeSet } from '../../geometry/nodes/nodeSet';
import { operatorOrder } from '../../stencils/operators';
import { evaluateRows, linearisedRows, plainRows, type RowValues, type State } from '../collocation/rows';
import type { Problem } from '../problem';
import { evaluateExpansion, type Expansion } from './expansion';

/** Points with a row each, weighted so that the length of the residual is a typical error in u. */
export interface Sites extends RowValues {
  nodes: NodeSet;
  weights: Float64Array;
}

/** A function, as a sum with its coefficients. */
export interface FittedSum {
  expansion: Expansion;
  unknowns: Float64Array;
}

export function stateAt({ equation, conditions }: Problem, { points }: NodeSet, sum: FittedSum): State {
  const operators = new Set([equation, ...conditions].flatMap(({ uses }) => uses));
  return new Map(
    [...operators].map((operator) => [
      operator,
      evaluateExpansion(sum.expansion, sum.unknowns, operator, points),
    ]),
  );
}

/** A row for each node. A nonlinear problem is linearised about the sum, or gives Newton's starting rows without one. */
export function rowsAt(problem: Problem, nodes: NodeSet, about?: FittedSum): RowValues {
  return about && !problem.isLinear
    ? linearisedRows(problem, nodes, plainRows(nodes), stateAt(problem, nodes, about))
    : evaluateRows(problem, nodes, plainRows(nodes));
}

export function weightedSites(
  problem: Problem,
  boundary: BoundaryNode[],
  interior: Float64Array,
  about?: FittedSum,
): Sites {
  const { area, perimeter } = problem.domain;
  const nodes = nodeSet(boundary, interior, area);
  const { coefficients, right } = rowsAt(problem, nodes, about);
  // A residual r in a term of order n moves u by about r depth^n over the term's coefficient.
  const depth = area / perimeter;
  const diffusion = coefficients.get('laplace') ?? coefficients.get('xx');
  const weights = right.map((_, row) => {
    let size = 0;
    for (const [operator, values] of coefficients) {
      // The term k^2 u of a wave equation does not damp anything.
      const isWave = operator === '' && values[row] * (diffusion?.[row] ?? 0) > 0;
      if (!isWave) size += Math.abs(values[row]) / depth ** operatorOrder(operator);
    }
    return 1 / ((size || 1) * Math.sqrt(row < boundary.length ? boundary.length : interior.length / 2));
  });
  for (const values of [right, ...coefficients.values()])
    values.forEach((_, row) => (values[row] *= weights[row]));
  return { nodes, coefficients, right, weights };
}
