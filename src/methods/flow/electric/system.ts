import type { NodeSet } from '../../../geometry/nodes/nodeSet';
import { sparseApply, sparseFromRows, type SparseMatrix } from '../../../math/sparse/matrix';
import { tabulate } from '../../../math/vector';
import { patternFactoriser } from '../../../solvers/time/frozenNewton';
import { implicitSolvers } from '../../../solvers/time/implicit';
import type { OdeSystem } from '../../../solvers/time/odeSystem';
import type { FlowBoundary } from '../boundary';
import { addRow, type FlowOperators } from '../operators';

/** `electric` is div U = 0. `blind` is n . dU/dn = 0, which is the same only on a straight wall that does not stretch. */
export type NormalCondition = 'electric' | 'blind';

/** U_t = viscosity laplace(U) with two conditions at each boundary node. The unknowns are every u, then every v. */
export type ElectricSystem = Omit<OdeSystem, 'split'>;

/** The component that lies more nearly along the normal takes the divergence's row, so that no pivot is zero. */
function isTangentRow({ nx, ny }: FlowBoundary, node: number, axis: number): boolean {
  return axis === Number(Math.abs(nx[node]) >= Math.abs(ny[node]));
}

function electricMatrix(
  boundary: FlowBoundary,
  { dx, dy, laplace }: FlowOperators,
  viscosity: number,
  condition: NormalCondition,
): SparseMatrix {
  const count = laplace.rows;
  return sparseFromRows(2 * count, 2 * count, (row, add) => {
    const [node, axis] = [row % count, Number(row >= count)];
    const onto = [add, (column: number, value: number) => add(count + column, value)];
    if (node >= boundary.count) return addRow(laplace, node, viscosity, onto[axis]);
    if (boundary.isCorner[node]) return add(row, 1);
    const normal = [boundary.nx[node], boundary.ny[node]];
    if (isTangentRow(boundary, node, axis)) {
      add(node, -normal[1]);
      return add(count + node, normal[0]);
    }
    for (const part of [0, 1]) {
      if (condition === 'electric') addRow([dx, dy][part], node, 1, onto[part]);
      else [dx, dy].forEach((slope, k) => addRow(slope, node, normal[part] * normal[k], onto[part]));
    }
  });
}

/** The tangential velocity is prescribed and the normal one is not. Corners, which no other row reads, take both. */
export function electricSystem(
  { count, points }: NodeSet,
  boundary: FlowBoundary,
  operators: FlowOperators,
  viscosity: number,
  condition: NormalCondition = 'electric',
): ElectricSystem {
  const { count: edge, nx, ny, isCorner } = boundary;
  const matrix = electricMatrix(boundary, operators, viscosity, condition);
  const places = Float64Array.from([...points, ...points]);
  const tally = { factorisations: 0 };
  const rate: OdeSystem['rate'] = (t, y, into) => {
    sparseApply(matrix, y, into);
    const { u, v } = boundary.velocity(t);
    for (let node = 0; node < edge; node++) {
      if (isCorner[node]) {
        into[node] -= u[node];
        into[count + node] -= v[node];
      } else
        into[isTangentRow(boundary, node, 0) ? node : count + node] -=
          nx[node] * v[node] - ny[node] * u[node];
    }
  };

  const unknownOf = (k: number): number => (k < edge ? k : count + k - edge);
  const block = sparseFromRows(2 * edge, 2 * edge, (k, add) =>
    addRow(matrix, unknownOf(k), 1, (column, value) => {
      if (column % count < edge) add(column < count ? column : column - count + edge, value);
    }),
  );
  const blockPlaces = tabulate(4 * edge, (i) => points[i % (2 * edge)]);
  const solveBlock = patternFactoriser(blockPlaces, tally)(block);
  const residual = new Float64Array(2 * count);

  const system = {
    size: 2 * count,
    evolves: Uint8Array.from(residual, (_, i) => Number(i % count >= edge)),
    places,
    hasConstantJacobian: true,
    rate,
    jacobian: () => matrix,
    tally,
  };
  return {
    ...system,
    implicit: implicitSolvers(system),
    constrain(t, y) {
      rate(t, y, residual);
      const correction = solveBlock(tabulate(2 * edge, (k) => residual[unknownOf(k)]));
      for (let k = 0; k < 2 * edge; k++) y[unknownOf(k)] -= correction[k];
    },
  };
}

/** The field at which the system's rate plus a source vanishes: -viscosity laplace(U) = source. */
export function steadyField(system: ElectricSystem, source: Float64Array): Float64Array {
  const { size, evolves, places, tally } = system;
  const [zero, atZero] = [0, 1].map(() => new Float64Array(size));
  system.rate(0, zero, atZero);
  const solve = patternFactoriser(places, tally)(system.jacobian(0, zero));
  return solve(atZero.map((value, i) => -value - evolves[i] * source[i])).slice();
}
