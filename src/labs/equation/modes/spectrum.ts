import { rangeDot } from '../../../math/dense/matrix';
import { tabulate } from '../../../math/vector';
import type { Discrete, Task } from '../../../methods/method';
import { dominantEigenpairs } from '../../../solvers/arnoldi';
import { modeOf, type Mode } from '../../modes';
import { drumShift } from './drum';

/** The right-hand side for a load given at the nodes. That of the unit load holds each row's weight, and 0 for a condition. */
export function loadRows({ basis, system, rowValues }: Discrete, load: Float64Array): Float64Array {
  const right = new Float64Array(system.matrix.rows);
  basis.rows.nodes.forEach((node, row) => (right[row] = rowValues.right[row] * load[node]));
  return right;
}

/** u at the nodes from the unknowns. A basis of kernels would evaluate them all each time, so the rows are kept. */
function nodalValues({ basis }: Discrete, count: number): (unknowns: Float64Array) => Float64Array {
  const rows = Array.from({ length: count }, (_, node) => basis.valueRow(node));
  return (unknowns) =>
    tabulate(count, (node) => {
      const { columns, values } = rows[node];
      if (!columns) return rangeDot(values, 0, unknowns, 0, values.length);
      let total = 0;
      for (let i = 0; i < columns.length; i++) total += values[i] * unknowns[columns[i]];
      return total;
    });
}

/** The map from a load to the deflection has eigenvalues 1 / (lambda + shift), so its largest are the lowest modes. */
export function lowestModes({ problem, nodes }: Task, discrete: Discrete, count: number): Mode[] {
  const valuesOf = nodalValues(discrete, nodes.count);
  const deflection = (load: Float64Array): Float64Array =>
    valuesOf(discrete.system.factors.solve(loadRows(discrete, load)));
  return dominantEigenpairs(deflection, nodes.count, count)
    .map((pair) => modeOf(pair, drumShift(problem)))
    .sort((a, b) => a.eigenvalue - b.eigenvalue);
}
