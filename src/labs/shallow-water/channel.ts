import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { extent } from '../../math/vector';
import { bedProfile } from './bed';
import { damBreak } from './damBreak';
import type { Flow } from './hydraulics';
import { ROUGH_DISCHARGE, roughChannel } from './roughChannel';
import { LENGTHS, RESERVOIR_LEVEL, type Params } from './settings';
import { steadyFlow } from './steadyFlow';

/** One experiment at the nodes. Whatever it does not prescribe at an end has zero slope there. */
export interface Channel {
  bed: Float64Array;
  roughness: number;
  start: Flow;
  inflow: number;
  inletDepth?: number;
  outletDepth?: number;
  /** The outlet's depth holds only while the flow there is subcritical. */
  releasesFastFlow?: boolean;
  endTime: number;
  /** The flow without viscosity; or why it is not known, as a clause. */
  exact(t: number): Flow | string;
  /** The exact flow is the one that the run should settle to. */
  isSteady: boolean;
}

/** A change that puts more water over the bed, if the experiment has one. */
export function deepening(params: Params, bed: Float64Array): NonNullable<UserError['where']['cures']> {
  if (params.experiment === 'friction') return [];
  const [key, most] =
    params.experiment === 'stream'
      ? (['outletLevel', 10] as const)
      : (['tailLevel', RESERVOIR_LEVEL] as const);
  const level = Number(Math.max(1.5 * params[key], 1.5 * extent(bed)[1], most / 25).toPrecision(2));
  return level > most ? [] : [{ label: `Raise the water to ${level}`, set: { [`params.${key}`]: level } }];
}

function stillWater(params: Params, xs: Float64Array, bed: Float64Array, level: (x: number) => number): Flow {
  const depth = xs.map((x, i) => level(x) - bed[i]);
  const dry = depth.findIndex((h) => h <= 0);
  if (dry < 0) return { depth, discharge: new Float64Array(xs.length) };
  const path = params.experiment === 'stream' ? 'params.bed' : 'params.damBed';
  throw new UserError(
    `The bed stands out of the water at x = ${formatNumber(xs[dry])}, and these methods cannot treat dry land.`,
    { path, cures: [...deepening(params, bed), { label: 'Reset the bed', set: { [path]: undefined } }] },
  );
}

function stream(params: Params, xs: Float64Array): Channel {
  const { inflow, outletLevel, roughness } = params;
  const profile = bedProfile(params.bed);
  const bed = xs.map(profile);
  const start = stillWater(params, xs, bed, () => outletLevel);
  const outletDepth = start.depth[xs.length - 1];
  const crests = params.bed.map(([x]) => x);
  const steady = inflow
    ? steadyFlow({ bed: profile, crests, discharge: inflow, outletDepth, roughness }, xs)
    : start;
  const exact =
    'objection' in steady ? steady.objection : { depth: steady.depth, discharge: xs.map(() => inflow) };
  return {
    bed,
    roughness,
    start,
    inflow,
    outletDepth,
    releasesFastFlow: true,
    endTime: 200,
    exact: () => exact,
    isSteady: true,
  };
}

function dam(params: Params, xs: Float64Array): Channel {
  const middle = LENGTHS['dam-break'] / 2;
  const bed = xs.map(bedProfile(params.damBed));
  const start = stillWater(params, xs, bed, (x) => (x < middle ? RESERVOIR_LEVEL : params.tailLevel));
  const [lowest, highest] = extent(bed);
  const solution = damBreak(RESERVOIR_LEVEL - lowest, params.tailLevel - lowest);
  const offsets = xs.map((x) => x - middle);
  const exact = (t: number): Flow | string => {
    if (highest > lowest) return 'the dam break is solved only on a flat bed';
    return solution.fastest * t > middle
      ? 'a wave has reached an end of the channel'
      : solution.at(offsets, t);
  };
  return { bed, roughness: 0, start, inflow: 0, endTime: 6, exact, isSteady: false };
}

function longChannel({ regime }: Params, xs: Float64Array): Channel {
  const { roughness, depth, bed } = roughChannel(regime, xs);
  const discharge = xs.map(() => ROUGH_DISCHARGE);
  const [inlet, outlet] = [depth[0], depth[xs.length - 1]];
  return {
    bed,
    roughness,
    start: { depth: xs.map(() => (regime === 'subcritical' ? outlet : inlet)), discharge },
    inflow: ROUGH_DISCHARGE,
    inletDepth: regime === 'subcritical' ? undefined : inlet,
    outletDepth: regime === 'supercritical' ? undefined : outlet,
    endTime: 1500,
    exact: () => ({ depth, discharge }),
    isSteady: true,
  };
}

export function channelOf(params: Params, xs: Float64Array): Channel {
  return { stream, 'dam-break': dam, friction: longChannel }[params.experiment](params, xs);
}
