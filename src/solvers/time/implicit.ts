import { sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import { FrozenNewton, patternFactoriser } from './frozenNewton';
import type { ImplicitSolver, OdeSystem } from './odeSystem';

/** I - γ J in the rows that evolve, and J in the conditions' rows. */
function stepMatrix(jacobian: SparseMatrix, evolves: Uint8Array, gamma: number): SparseMatrix {
  const { rows, starts, columns } = jacobian;
  const values = jacobian.values.slice();
  for (let row = 0; row < rows; row++) {
    for (let entry = starts[row]; evolves[row] && entry < starts[row + 1]; entry++)
      values[entry] = Number(columns[entry] === row) - gamma * values[entry];
  }
  return sparseMatrix(jacobian, values);
}

/** A system's `implicit`, from its rate and Jacobian. Only the newest γ keeps its factors. */
export function implicitSolvers(
  system: Omit<OdeSystem, 'implicit' | 'split' | 'constrain'>,
): OdeSystem['implicit'] {
  const { size, evolves, places, tally, hasConstantJacobian } = system;
  const factorise = patternFactoriser(places, tally);
  const remainder = new Float64Array(size);
  const solverFor = (gamma: number): ImplicitSolver => {
    const newton = new FrozenNewton(hasConstantJacobian);
    return (t, b, y) =>
      newton.solve(
        {
          residual(x) {
            system.rate(t, x, remainder);
            for (let i = 0; i < size; i++) if (evolves[i]) remainder[i] = x[i] - b[i] - gamma * remainder[i];
            return remainder;
          },
          factor: (x) => factorise(stepMatrix(system.jacobian(t, x), evolves, gamma)),
        },
        y,
      );
  };
  let kept: { gamma: number; solve: ImplicitSolver } | undefined;
  return (gamma) => {
    if (kept?.gamma !== gamma) kept = { gamma, solve: solverFor(gamma) };
    return kept.solve;
  };
}
