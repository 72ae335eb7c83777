import { partial } from '../../formula/differentiate';
import { ZERO, isLinearIn, substitute } from '../../formula/expression';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { linearSystem, type LinearSystem } from '../../math/linearSystem';
import { seededRandom } from '../../math/random';
import { connectedParts, sparseMatrix } from '../../math/sparse/matrix';
import { addScaled, extent, maxAbs, mean, rms, tabulate } from '../../math/vector';
import type { Field } from '../frame';
import { valuesInSpace } from '../space';
import type { Answer, Discrete } from './discrete';
import { withDiagonal } from './operators';
import { SUBJECTS, type SurfaceProblem } from './problem';

const MOST_RESIDUAL = 1e-6;

/** Without a reaction the constants solve the equation, so the first point is tied down to make the matrix regular. */
function factorise(
  { operators, cloud, analysis }: Discrete,
  drift: number,
  rates: Float64Array,
): LinearSystem {
  const { laplacian, slant } = operators;
  const floats = !maxAbs(rates);
  if (floats && maxAbs(connectedParts(laplacian)))
    throw new UserError('A surface in several pieces needs a reaction, such as u.', SUBJECTS.reaction);
  const values = laplacian.values.map((value, at) => drift * slant.values[at] - value);
  const diagonal = (row: number): number => (floats && !row ? cloud.spacing ** -2 : rates[row]);
  return linearSystem(withDiagonal(sparseMatrix(laplacian, values), diagonal), analysis);
}

function solveChecked(system: LinearSystem, right: Float64Array): Float64Array {
  const { x, residual } = system.solve(right);
  if (residual <= MOST_RESIDUAL) return x;
  throw new UserError('The matrix is singular, so the problem has no single solution on these points.');
}

/** The least modulus of the matrix's eigenvalues, by inverse iteration. */
function leastModulus({ factors }: LinearSystem): number {
  const random = seededRandom(1);
  let vector = tabulate(factors.size, () => random() - 0.5);
  for (let step = 0; step < 6; step++) {
    const size = rms(vector);
    vector = factors.solve(vector.map((value) => value / size));
  }
  return 1 / rms(vector);
}

export function solvePoisson(discrete: Discrete, { drift, reaction, source, exact }: SurfaceProblem): Answer {
  const { cloud, operators, stages } = discrete;
  if (!isLinearIn(reaction, (name) => name === 'u')) {
    throw new UserError('Ghost points need a reaction that is linear in u.', {
      path: SUBJECTS.reaction.path,
      cures: [{ label: 'Train a network', set: { 'params.task': 'network' } }],
    });
  }
  const truth = exact && valuesInSpace(exact, cloud.points, SUBJECTS.exact);
  const f = valuesInSpace(source, cloud.points, exact ? SUBJECTS.exact : SUBJECTS.source);
  const rates = valuesInSpace(partial(reaction, 'u'), cloud.points, SUBJECTS.reaction);
  const atRest = substitute(reaction, (name) => (name === 'u' ? ZERO : undefined));
  const right = f.slice();
  addScaled(right, -1, valuesInSpace(atRest, cloud.points, SUBJECTS.reaction));

  const system = stages.keep('factor', [operators, drift[0], rates], () =>
    factorise(discrete, drift[0], rates),
  );
  const u = stages.time('solve', () => solveChecked(system, right));
  const metrics: Answer['metrics'] = { condition: system.condition() };
  const warnings: string[] = [];
  if (!maxAbs(rates)) {
    // The tie carries no load once the right constant is taken from f, and that f has a solution.
    const response = solveChecked(system, new Float64Array(cloud.count).fill(1));
    const excess = u[0] / response[0];
    addScaled(u, -excess, response);
    const level = mean(u) - (truth ? mean(truth) : 0);
    for (let i = 0; i < u.length; i++) u[i] -= level;
    Object.assign(metrics, { floatingPieces: 1, sourceExcess: excess });
    if (!truth && Math.abs(excess) > 0.02 * rms(right)) {
      warnings.push(
        `Without a reaction this source has no solution, so the picture is for f less its mean of ${formatNumber(excess, 3)}.`,
      );
    }
  }
  // An eigenvalue lambda of -lap is out by up to about (lambda h)^2.
  const [leastRate] = extent(rates);
  if (leastRate < 0 && leastModulus(system) < (leastRate * cloud.spacing) ** 2)
    warnings.push('The reaction is nearer to a resonance of the surface than these points can resolve.');

  const error = truth && u.map((value, i) => value - truth[i]);
  const fields: (Field | undefined)[] = [
    { name: 'u', label: 'Solution', values: u },
    error && { name: 'error', label: 'Error', values: error, scale: 'log' },
    { name: 'f', label: 'Source', values: f },
  ];
  return {
    fields: fields.filter((field) => !!field),
    error: error && { max: maxAbs(error), rms: rms(error) },
    metrics,
    warnings,
  };
}
