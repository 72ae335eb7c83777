import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { matrixApply } from '../../math/matrix';
import { maxAbs, rms, tabulate } from '../../math/vector';
import { ILL_CONDITIONED } from '../../methods/collocation/linear';
import { epsilonRange } from '../../methods/method';
import { minimiseOverScales } from '../../solvers/minimise';
import { KERNELS } from '../../stencils/kernels';
import type { Field, Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeReadings } from '../probes';
import type { Scene } from '../scene';
import { boxSize, dataOf, distinctRows, type Data } from './data';
import { MOST_HANDLES } from './editing';
import { pictureGrid } from './grid';
import { checkUnisolvent, interpolator, leaveOneOut, naturalDegree, type Basis } from './interpolant';
import { layersOf } from './layers';
import { polynomialThrough } from './polynomial';
import type { Params } from './settings';

const MOST_RIVAL_POINTS = 60;
/** A larger miss of the data, as a share of their size, is reported as round-off. */
const MOST_MISS = 1e-6;
/** A plane that is more oblong than this is stretched to fill the picture. */
const MOST_ASPECT = 8;

type Sampler = (at: Float64Array) => Float64Array;

function sampler(value: (x: number, y: number) => number): Sampler {
  return (at) => tabulate(at.length / 2, (i) => value(at[2 * i], at[2 * i + 1]));
}

function rivalPolynomial(data: Data): Sampler {
  if (data.rows.length <= MOST_RIVAL_POINTS) return sampler(polynomialThrough(distinctRows(data)));
  throw new UserError(`One polynomial can be passed through at most ${MOST_RIVAL_POINTS} points.`, {
    path: 'params.rival',
    cures: [{ label: 'Drop the polynomial', set: { 'params.rival': undefined } }],
  });
}

/** Where the matrix is nearly singular the estimate is itself round-off, so those values are passed over. */
function crossValidated(basis: Omit<Basis, 'epsilon'>, values: Float64Array, spacing: number): number {
  const cost = (epsilon: number): number => {
    const fit = interpolator({ ...basis, epsilon });
    return fit.system.condition() < ILL_CONDITIONED ? leaveOneOut(fit, values) : Infinity;
  };
  return minimiseOverScales(cost, ...epsilonRange(basis.size, spacing));
}

function warningsOf({ kernel, degree }: Basis, count: number, isOwn: boolean, miss: number): string[] {
  return [
    miss > MOST_MISS &&
      `Round-off makes this fit miss its own equations by ${formatNumber(miss, 2)} times the largest value; use ${kernel.hasShape ? 'a larger ε' : 'a lower power'}, or smooth the data.`,
    degree < kernel.leastDegree &&
      `This kernel needs a polynomial of degree ${kernel.leastDegree} to be sure of a solution.`,
    isOwn && count > MOST_HANDLES && `Points can be dragged only while there are at most ${MOST_HANDLES}.`,
  ].filter((warning) => warning !== false);
}

export function interpolationFrame(params: Params, scene: Scene, { stages, purpose }: RunContext): Frame {
  const data = dataOf(params, scene.constants);
  const { dimension, box } = data;
  const smoothing = params.smooths ? params.smoothing : 0;
  const rows = smoothing ? data.rows : distinctRows(data);
  const rival = params.rival && dimension === 1 ? rivalPolynomial(data) : undefined;
  const points = Float64Array.from(rows.flatMap(([x, y]) => [x, dimension === 1 ? 0 : y]));
  const values = Float64Array.from(rows, (row) => row[dimension]);
  const kernel = KERNELS[params.kernel];
  const degree = params.degree === 'auto' ? naturalDegree(kernel) : params.degree;
  const size = boxSize(data);
  const spacing = size / Math.max(1, rows.length ** (1 / dimension) - 1);
  const unshaped = { dimension, size, points, kernel, degree, smoothing };
  checkUnisolvent(unshaped);

  const inputs = Object.values(unshaped);
  const epsilon =
    params.epsilon === 'auto' && kernel.hasShape
      ? stages.keep('epsilon', [...inputs, values], () => crossValidated(unshaped, values, spacing))
      : Number(params.epsilon);
  const basis = { ...unshaped, epsilon };
  const fit = stages.keep('factor', [...inputs, epsilon], () => interpolator(basis));
  const right = tabulate(fit.system.factors.size, (i) => values[i] ?? 0);
  const weights = fit.system.solve(right).x;
  const misfit = maxAbs(fit.evaluate(weights, points).map((value, i) => value - values[i]));
  const residual = smoothing
    ? matrixApply(fit.system.matrix, weights).map((value, i) => value - right[i])
    : [misfit];

  const grid = pictureGrid(data);
  const exact = data.exact && sampler(data.exact);
  const own = stages.keep('evaluate', [fit, weights, grid.points], () => fit.evaluate(weights, grid.points));
  const [truth, polynomial] = [exact, rival].map((sample) => sample?.(grid.points));
  const [errors, rivalErrors] = [own, polynomial].map(
    (some) => truth && some?.map((value, i) => value - truth[i]),
  );
  const fields: (Field | undefined)[] = [
    { name: 's', label: 'Interpolant', values: own },
    truth && { name: 'f', label: 'Function', values: truth, rivalOf: 's' },
    polynomial && { name: 'p', label: 'Polynomial', values: polynomial, rivalOf: 's' },
    errors && { name: 'error', label: 'Error', values: errors, scale: 'log' },
  ];
  const layers = layersOf(params, basis, fit, weights, grid.points);
  const probed = Float64Array.from(scene.probes.flatMap(([x, y]) => [x, dimension === 1 ? 0 : y]));
  const readings = {
    s: fit.evaluate(weights, probed),
    ...(exact && { f: exact(probed) }),
    ...(rival && { p: rival(probed) }),
  };
  const estimate = stages.keep('leave one out', [fit, values], () => leaveOneOut(fit, values));

  return {
    points: grid.points,
    sites: Float64Array.from(rows.flatMap(([x, y]) => [x, y])),
    ...(dimension === 1 && { dimension }),
    ...(box.some(([low, high]) => MOST_ASPECT * (high - low) < size) && { axes: ['x', 'y'] }),
    boundaryCount: 0,
    triangles: purpose === 'measure' ? undefined : grid.triangles,
    fields: [...layers.fields, ...fields.filter((field) => !!field)],
    curves: layers.curves,
    probes: probeReadings(scene.probes, readings, dimension),
    error: errors && { max: maxAbs(errors), rms: rms(errors) },
    metrics: {
      spacing,
      degree,
      ...(kernel.hasShape && { epsilon }),
      condition: fit.system.condition(),
      misfit,
      largestWeight: maxAbs(weights.subarray(0, rows.length)),
      ...(Number.isFinite(estimate) && { leaveOneOut: estimate }),
      ...(rivalErrors && { polynomialError: maxAbs(rivalErrors) }),
    },
    warnings: warningsOf(basis, rows.length, !exact, maxAbs(residual) / (maxAbs(values) || 1)),
  };
}
