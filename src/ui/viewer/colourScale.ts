import { interpolateMagma, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Field } from '../../labs/frame';
import { clamp, extent, maxAbs } from '../../math/vector';
import { roundStep, tickLabel, ticksBetween } from './ticks';

export const COLOUR_MAPS = {
  sequential: interpolateViridis,
  diverging: (share: number): string => interpolateRdBu(0.97 - 0.94 * share),
  logarithmic: (share: number): string => interpolateMagma(0.06 + 0.92 * share),
};

export interface ColourScale {
  map: keyof typeof COLOUR_MAPS;
  /** A value's place on the scale, from 0 to 1. */
  share(value: number): number;
  ticks: { share: number; label: string }[];
  /** Contours lie where share * count + offset is whole. */
  contours: { count: number; offset: number };
}

const DECADES = 4;

export function powerLabel(exponent: number): string {
  return `10${[...String(exponent)].map((character) => '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'['0123456789-'.indexOf(character)]).join('')}`;
}

/** At least DECADES deep, and deeper if the range asks for it. */
function logarithmic(values: Float64Array, range: Field['range']): ColourScale {
  const top = Math.log10((range?.[1] ?? maxAbs(values)) || 1e-16);
  const decades = Math.max(DECADES, range && range[0] > 0 ? top - Math.log10(range[0]) : 0);
  const bottom = top - decades;
  return {
    map: 'logarithmic',
    share: (value) => clamp((Math.log10(Math.abs(value)) - bottom) / decades, 0, 1),
    ticks: ticksBetween(bottom, top, Math.ceil(decades / 10)).map((power) => ({
      share: (power - bottom) / decades,
      label: powerLabel(power),
    })),
    contours: { count: 0, offset: 0.5 },
  };
}

function computeScale({ values, scale, range }: Field): ColourScale {
  if (scale === 'log') return logarithmic(values, range);
  let [low, high] = range ?? extent(values);
  const size = Math.max(-low, high);
  // Round-off in a constant field must not be blown up into a pattern.
  const isConstant = high - low <= 1e-9 * size;
  const isSigned = Math.min(-low, high) > 0.15 * size;
  if (isConstant) [low, high] = [low - (size || 1) / 2, high + (size || 1) / 2];
  else if (isSigned) [low, high] = [-size, size];
  const span = high - low;
  const [step, level] = [roundStep(span / 8), roundStep(span / 26)];
  return {
    map: isSigned ? 'diverging' : 'sequential',
    share: (value) => clamp((value - low) / span, 0, 1),
    ticks: ticksBetween(low - 1e-3 * span, high + 1e-3 * span, step).map((value) => ({
      share: (value - low) / span,
      label: tickLabel(value, step),
    })),
    contours: isConstant ? { count: 0, offset: 0.5 } : { count: span / level, offset: (low / level) % 1 },
  };
}

const cache = new WeakMap<Field, ColourScale>();

/** Diverging about zero for fields of both signs, logarithmic for errors, and sequential otherwise. */
export function colourScale(field: Field): ColourScale {
  const scale = cache.get(field) ?? computeScale(field);
  cache.set(field, scale);
  return scale;
}
