import { GRAVITY, zeroBetween, type Flow } from './hydraulics';

export interface DamBreak {
  /** The depth between the fan and the bore. */
  plateau: number;
  boreSpeed: number;
  /** Of the faster of the fan's head and the bore. */
  fastest: number;
  /** At some distances from the dam. */
  at(offsets: Float64Array, t: number): Flow;
}

/** The solution on a flat wet bed (Stoker, Water Waves, 1957): a fan runs into the reservoir, and a bore away from it. */
export function damBreak(reservoir: number, tail: number): DamBreak {
  const c = Math.sqrt(GRAVITY * reservoir);
  const behindFan = (h: number): number => 2 * (c - Math.sqrt(GRAVITY * h));
  const behindBore = (h: number): number => (h - tail) * Math.sqrt((GRAVITY * (h + tail)) / (2 * h * tail));
  const plateau = zeroBetween((h) => behindBore(h) - behindFan(h), tail, reservoir);
  const velocity = behindFan(plateau);
  const boreSpeed = Math.sqrt((GRAVITY * plateau * (plateau + tail)) / (2 * tail));
  const state = (x: number, t: number): [h: number, u: number] => {
    if (x < -c * t) return [reservoir, 0];
    if (x >= boreSpeed * t) return [tail, 0];
    if (x >= (velocity - Math.sqrt(GRAVITY * plateau)) * t) return [plateau, velocity];
    return [(2 * c - x / t) ** 2 / (9 * GRAVITY), (2 * (x / t + c)) / 3];
  };
  return {
    plateau,
    boreSpeed,
    fastest: Math.max(c, boreSpeed),
    at(offsets, t) {
      const depth = offsets.map((x) => state(x, t)[0]);
      return { depth, discharge: offsets.map((x, i) => depth[i] * state(x, t)[1]) };
    },
  };
}
