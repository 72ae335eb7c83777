import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { connectedParts, sparseFromRows } from '../../math/sparse/matrix';
import { patternFactoriser } from '../../solvers/time/frozenNewton';
import type { FlowBoundary } from './boundary';
import { addRow, addSlopeRow, type FlowOperators } from './operators';

/**
 * Factors the pressure's system once: its Laplacian inside, its value at outlets and its normal slope on other edges.
 * A piece of the domain without an outlet gets a mean of zero, and a uniform source that absorbs what the data are out
 * of balance by. The result takes one datum a node.
 */
export function pressureSolver(
  nodes: NodeSet,
  { count: edge, kinds, nx, ny }: FlowBoundary,
  operators: FlowOperators,
): (data: Float64Array) => Float64Array {
  const { count } = nodes;
  const parts = connectedParts(operators.laplace);
  const drained = new Set(kinds.flatMap((kind, node) => (kind === 'outlet' ? parts[node] : [])));
  const closed = [...new Set(parts)].filter((part) => !drained.has(part));
  const size = count + closed.length;
  const matrix = sparseFromRows(size, size, (row, add) => {
    if (row >= count)
      parts.forEach((part, node) => part === closed[row - count] && node >= edge && add(node, 1));
    else if (row >= edge) {
      addRow(operators.laplace, row, 1, add);
      if (closed.includes(parts[row])) add(count + closed.indexOf(parts[row]), 1);
    } else if (kinds[row] === 'outlet') add(row, 1);
    else addSlopeRow(operators, row, [nx[row], ny[row]], add);
  });
  const substitute = patternFactoriser(nodes.points, { factorisations: 0 })(matrix);
  const right = new Float64Array(size);
  return (data) => {
    right.set(data);
    return substitute(right).subarray(0, count);
  };
}
