import { denseMatrix } from '../../math/dense/matrix';
import { eigenvalues } from '../../math/eigenvalues';
import { seededRandom } from '../../math/random';
import { sparseApply } from '../../math/sparse/matrix';
import { dot, tabulate } from '../../math/vector';
import { orthogonalise } from '../arnoldi';
import { gather, gatherPoints, sparseSubmatrix } from '../submatrix';
import { patternFactoriser } from './frozenNewton';
import type { OdeSystem } from './odeSystem';
import type { Eigenvalues } from './stability';

/** The Jacobian on the unknowns that evolve, with the others following from the linearised conditions. */
function reducedJacobian(
  system: OdeSystem,
  t: number,
  y: Float64Array,
): { size: number; apply(vector: Float64Array): Float64Array } {
  const jacobian = system.jacobian(t, y);
  const [tied, free] = [0, 1].map((kind) =>
    Int32Array.from([...system.evolves.keys()].filter((i) => system.evolves[i] === kind)),
  );
  const places = gatherPoints(system.places, tied);
  const solve =
    tied.length && patternFactoriser(places, { factorisations: 0 })(sparseSubmatrix(jacobian, tied));
  return {
    size: free.length,
    apply(vector) {
      const whole = new Float64Array(system.size);
      free.forEach((index, i) => (whole[index] = vector[i]));
      if (solve)
        solve(gather(sparseApply(jacobian, whole), tied)).forEach((value, i) => (whole[tied[i]] = -value));
      return gather(sparseApply(jacobian, whole), free);
    },
  };
}

/** All the eigenvalues if there are at most `most`; else that many Ritz values from Arnoldi's iteration. */
export function systemEigenvalues(system: OdeSystem, t: number, y: Float64Array, most: number): Eigenvalues {
  const { size, apply } = reducedJacobian(system, t, y);
  const columns: ArrayLike<number>[] = [];
  if (size <= most) {
    for (let j = 0; j < size; j++) columns.push(apply(tabulate(size, (i) => Number(i === j))));
  } else {
    const random = seededRandom(1);
    const basis: Float64Array[] = [];
    let next = tabulate(size, () => random() - 0.5);
    for (let length = Math.sqrt(dot(next, next)); columns.length < most;) {
      basis.push(next.map((value) => value / length));
      next = apply(basis[basis.length - 1]);
      const parts = orthogonalise(next, basis);
      length = Math.sqrt(dot(next, next));
      columns.push([...parts, length]);
      if (!(length > 1e-10 * Math.hypot(...parts))) break;
    }
  }
  const square = denseMatrix(columns.length, columns.length, (i, j) => columns[j][i] ?? 0);
  return { ...eigenvalues(square), isComplete: size <= most };
}
