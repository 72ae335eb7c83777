import { isConstant } from '../../formula/expression';
import { UserError } from '../../math/errors';
import { addScaled, maxAbs } from '../../math/vector';
import type { Stages } from '../../solvers/stages';
import { applied, isInitialPower, leadingOrder, powersAt } from './caputo';
import { mittagLeffler } from './mittagLeffler';
import { muntzHistory, startAt, type History, type Modes } from './muntz';
import { readProblem, type Piece, type Problem } from './problem';
import { coordinates, eigenSeries, evenPlaces, valuesAt, type Lattice } from './series';
import type { Params } from './settings';
import { laplacian, lift } from './walls';

/** By dimension. */
const USUAL_HARMONICS = [32, 16, 8];
const MAX_HARMONICS = [512, 100, 16];
/** A start that the harmonics miss by less than this share is taken to be a sum of them. */
const ROUNDING = 1e-11;
/** The shares of the time that finer fits cover. Fits of the whole alone could all lose a fast wave alike. */
const HORIZONS = [0.05, 0.25, 1];

type Sampler = (t: number) => Float64Array;

/** Values on a lattice, at any time. */
export interface Samplers {
  u: Sampler;
  lift: Sampler;
  /** From a fit with two more Müntz terms, over the shortest horizon that reaches t. */
  finer: Sampler;
  /** The same decay under u_t = κ Δu. */
  ordinary?: Sampler;
  exact?: Sampler;
}

export interface Solution {
  problem: Problem;
  harmonics: number;
  /** The most by which the series misses the start of a decay, as a share of its height. */
  startMiss: number;
  on(lattice: Lattice): Samplers;
}

function harmonicCount({ harmonics }: Params, dimension: number): number {
  if (harmonics === 'auto') return USUAL_HARMONICS[dimension - 1];
  const most = MAX_HARMONICS[dimension - 1];
  if (harmonics <= most) return harmonics;
  throw new UserError(`In ${dimension} dimensions, the limit is ${most} harmonics along each axis.`, {
    path: 'params.harmonics',
    cures: [{ label: 'Choose automatically', set: { 'params.harmonics': 'auto' } }],
  });
}

function piecesOn(pieces: Piece[], places: Float64Array[]): Sampler {
  const shapes = pieces.map(({ shape }) => valuesAt(shape, places));
  return (t) => {
    const sum = new Float64Array(places[0].length);
    pieces.forEach(({ time }, k) => addScaled(sum, powersAt(time, t), shapes[k]));
    return sum;
  };
}

export const difference = (a: Float64Array, b: Float64Array): Float64Array =>
  a.map((value, i) => value - b[i]);

/** w' + k w = θ in closed form, for a forcing that does not change. */
function ordinaryHistory(modes: Modes, diffusivity: number): History {
  const start = startAt(modes, 0);
  const forcing = new Float64Array(start.length);
  for (const { rate, amplitudes } of modes.forcing) addScaled(forcing, rate(1), amplitudes);
  return (t) =>
    modes.eigenvalues.map((eigenvalue, n) => {
      const k = diffusivity * eigenvalue;
      return start[n] * Math.exp(-k * t) + forcing[n] * (k ? -Math.expm1(-k * t) / k : t);
    });
}

/** D^α w + k w = 0 gives w(0) E_α(-k t^α). */
function freeHistory(modes: Modes, { alpha, diffusivity }: Params): History {
  const start = startAt(modes, 0);
  const [decay, noise] = [mittagLeffler(alpha), 1e-15 * maxAbs(start)];
  return (t) =>
    start.map((w, n) =>
      Math.abs(w) > noise ? w * decay(diffusivity * modes.eigenvalues[n] * t ** alpha) : 0,
    );
}

export function solve(params: Params, constants: Record<string, number>, stages: Stages): Solution {
  const problem = readProblem(params, constants);
  const { left, right, box, data, start, end } = problem;
  const harmonics = harmonicCount(params, box.length);
  const series = stages.keep('harmonics', [JSON.stringify(box), harmonics], () =>
    eigenSeries(box, harmonics),
  );
  const formulas = JSON.stringify([
    params.experiment,
    params.start,
    params.slowestMode,
    params.shape,
    params.outside,
    constants,
  ]);
  const projected = stages.keep('projection', [series, formulas], () => ({
    start: start && series.project(start),
    // A piece enters through its lift v, and if it is the exact solution, through the source that it makes.
    pieces: data.map(({ shape }) => {
      const v = lift(shape, box);
      const parts = [v, laplacian(v)].map((part) => series.project(part));
      const own = start ? [] : [shape, laplacian(shape)].map((part) => series.project(part));
      const [value, curvature] = parts.map((part, k) => part.map((lifted, n) => (own[k]?.[n] ?? 0) - lifted));
      return { v, value, curvature: curvature.map((amplitude) => -amplitude) };
    }),
  }));
  const order = leadingOrder(left);
  const modes: Modes = {
    left,
    right,
    eigenvalues: series.eigenvalues,
    forcing: data.flatMap(({ time }, k) => [
      { rate: applied(left, time), amplitudes: projected.pieces[k].value },
      { rate: applied(right, time), amplitudes: projected.pieces[k].curvature },
    ]),
    start: data.map(({ time }, k) => ({
      time: time.filter(([, power]) => isInitialPower(power, order)),
      amplitudes: projected.pieces[k].value,
    })),
  };
  if (projected.start) modes.start.push({ time: [[1, 0]], amplitudes: projected.start });
  const [history, ...finerFits] = stages.keep(
    'fit',
    [projected, JSON.stringify({ ...params, slice: 0, sliceAxis: 0 })],
    () => [
      muntzHistory(modes, params.terms, params.sigma, end),
      ...HORIZONS.map((share) => muntzHistory(modes, params.terms + 2, params.sigma, share * end)),
    ],
  );
  const finer: History = (t) => finerFits[HORIZONS.findIndex((share) => t <= share * end)](t);

  const lifts = data.map(({ time }, k) => ({ time, shape: projected.pieces[k].v }));
  const sampling = (lattice: Lattice): { lifted: Sampler; total(of: History): Sampler } => {
    const [sum, lifted] = [series.summing(lattice), piecesOn(lifts, coordinates(lattice))];
    const total =
      (of: History) =>
      (t: number): Float64Array => {
        const values = sum(of(t));
        addScaled(values, 1, lifted(t));
        return values;
      };
    return { lifted, total };
  };
  const startMiss = stages.keep('start', [projected], () => {
    if (!start) return 0;
    const lattice = box.map(() => evenPlaces(Math.max(2 * harmonics + 1, 24)));
    const [wanted, got] = [valuesAt(start, coordinates(lattice)), sampling(lattice).total(history)(0)];
    return maxAbs(difference(got, wanted)) / (Math.max(maxAbs(wanted), maxAbs(got)) || 1);
  });
  const isFree = start && left.length === 1 && isConstant(data[0].shape, 0) && startMiss < ROUNDING;
  const free = isFree ? freeHistory(modes, params) : undefined;
  return {
    problem,
    harmonics,
    startMiss,
    on(lattice) {
      const { lifted, total } = sampling(lattice);
      const shared = { u: total(history), lift: lifted, finer: total(finer) };
      if (!start) return { ...shared, exact: piecesOn(data, coordinates(lattice)) };
      return {
        ...shared,
        ordinary: total(ordinaryHistory(modes, params.diffusivity)),
        exact: free && total(free),
      };
    },
  };
}
