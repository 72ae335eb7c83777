import { ZERO, add, constant, multiply, power, subtract, type Expression } from '../../formula/expression';
import { readFormula } from '../../formula/resolve';
import { denseMatrix } from '../../math/dense/matrix';
import { svd, svdSolve } from '../../math/dense/svd';
import { seededRandom } from '../../math/random';
import { tabulate } from '../../math/vector';
import { finiteValues } from '../../methods/collocation/rows';
import { diffusion, inPolar, normalSlope, onCurve } from './polar';
import { cartesian, innerGrid, ringPoints, valuesAt, type Polar, type Ring } from './ring';
import type { Params } from './settings';
import { continuationFunctions, homogenizationFunctions, polynomialTerms, type Trial } from './trial';

/** The trial functions are sums of a part in j and a part in k, so their system is singular by construction. */
const CUTOFF = 1e-10;

export interface Pair<T = Expression> {
  found: T;
  truth: T;
}

export interface Recovery {
  /** In r and theta. For heat transfer, which lives on the inner curve alone, `sought` is the temperature too. */
  temperature: Pair;
  sought: Pair;
  transfer?: Pair<Float64Array> & { theta: Float64Array };
  /** Where the equation is fitted, and where the inner data lie. */
  collocation: Polar;
  measured: Polar;
  metrics: Record<string, number>;
}

interface Fit {
  weights: Float64Array;
  rank: number;
  /** Of the normal equations, as the paper quotes it. */
  condition: number;
}

function leastSquares(columns: ArrayLike<number>[], right: ArrayLike<number>, cutoff: number): Fit {
  const parts = svd(denseMatrix(right.length, columns.length, (i, j) => columns[j][i]));
  const kept = parts.values.filter((value) => value > cutoff * parts.values[0]);
  return {
    weights: svdSolve(parts, Float64Array.from(right), cutoff),
    rank: kept.length,
    condition: kept.length ? (kept[0] / kept[kept.length - 1]) ** 2 : 0,
  };
}

const combined = (terms: Expression[], weights: Float64Array): Expression =>
  terms.map((term, i) => multiply(constant(weights[i]), term)).reduce(add, ZERO);

/** With weights that sum to 1, so that the sum meets the outer conditions as each function does. */
function blend(trials: Trial[], columns: Float64Array[], right: Float64Array): Trial & Fit {
  const fit = leastSquares(
    columns.map((column) => [...column, 1]),
    [...right, 1],
    CUTOFF,
  );
  const [formula, perNoise] = (['formula', 'perNoise'] as const).map((part) =>
    combined(
      trials.map((trial) => trial[part]),
      fit.weights,
    ),
  );
  return { formula, perNoise, ...fit };
}

/** Makes the data from the true fields, and then recovers what is sought from the data and the known fields alone. */
export function recover(ring: Ring, params: Params, constants: Record<string, number>): Recovery {
  const { sought, noise, terms, degree } = params;
  const typed = (
    key: 'solution' | 'conductivity' | 'reaction' | 'transfer',
    ...variables: string[]
  ): Expression =>
    readFormula(
      params[key],
      { variables: ['x', 'y', ...variables], constants },
      { path: `params.${key}`, name: `the ${key}` },
    );
  const truth = inPolar(typed('solution'));
  const law = typed('conductivity', 'u');
  const reaction = sought === 'robin' ? ZERO : typed('reaction', 'u');
  const sourceFor = (u: Expression): Expression =>
    subtract(diffusion(inPolar(law, u), u), inPolar(reaction, u));
  const source = sourceFor(truth);
  const data = { value: onCurve(truth, ring.outer), flux: normalSlope(truth, ring.outer) };

  const collocation = innerGrid(ring, params.rays, params.rings);
  const measured = ringPoints(ring, params.data, [0]);
  const at = (places: Polar, formula: Expression): Float64Array =>
    finiteValues(valuesAt(formula, places), cartesian(places), {
      path: 'params.solution',
      name: 'the true fields',
    });
  const random = seededRandom(params.seed);
  const errors = tabulate(params.data, () => noise * (2 * random() - 1));
  const noisy = (formula: Expression, perNoise: Expression): Float64Array => {
    const gains = at(measured, perNoise);
    return at(measured, formula).map((value, q) => value + gains[q] * errors[q]);
  };

  if (sought === 'robin') {
    const trials = continuationFunctions(ring.outer, data, terms);
    const columns = trials.map(({ formula }) => at(collocation, diffusion(inPolar(law, truth), formula)));
    const { formula, perNoise, rank, weights } = blend(trials, columns, at(collocation, source));
    // The domain's normal points into the hole: the datum is -∂u/∂n + γ u with n away from the origin.
    const known = at(measured, inPolar(typed('transfer')));
    const [value, slope] = [truth, normalSlope(truth, ring.inner)].map((part) => at(measured, part));
    const [foundValue, foundSlope] = [
      noisy(formula, perNoise),
      noisy(normalSlope(formula, ring.inner), normalSlope(perNoise, ring.inner)),
    ];
    const found = known.map((gamma, q) => (gamma * value[q] - slope[q] + foundSlope[q]) / foundValue[q]);
    const temperature = { found: formula, truth };
    const transfer = { found, truth: known, theta: measured.theta };
    return {
      temperature,
      sought: temperature,
      transfer,
      collocation,
      measured,
      metrics: { rank, firstWeight: weights[0] },
    };
  }

  const trials = homogenizationFunctions(ring.outer, data, terms);
  const columns = trials.map(({ formula, perNoise }) => noisy(formula, perNoise));
  const { formula: u, rank } = blend(trials, columns, at(measured, truth));
  const common = { temperature: { found: u, truth }, collocation, measured };
  if (sought === 'source')
    return { ...common, sought: { found: sourceFor(u), truth: source }, metrics: { rank } };

  const basis =
    sought === 'law' ? Array.from({ length: degree + 1 }, (_, i) => power(u, i)) : polynomialTerms(degree);
  const right = at(collocation, add(source, inPolar(reaction, u)));
  const fit = leastSquares(
    basis.map((term) => at(collocation, diffusion(term, u))),
    right,
    1e-14,
  );
  return {
    ...common,
    sought: { found: combined(basis, fit.weights), truth: inPolar(law, truth) },
    metrics: { rank, condition: fit.condition, undetermined: basis.length - fit.rank },
  };
}
