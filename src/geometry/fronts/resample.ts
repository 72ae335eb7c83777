import type { Point } from '../shapes';
import { intervalOf } from '../spline';
import { chordLengths, interleave, type Loop } from './loop';

const MAX_SWEEPS = 200;

/** The closed B-spline of a degree through the markers, as a function of the distance along their chords. */
export function closedSpline(loop: Loop, degree: number): (distance: number) => Point {
  const count = loop.length / 2;
  const sites = chordLengths(loop);
  const period = sites[count];
  const wrap = (i: number): number => ((i % count) + count) % count;
  const site = (i: number): number => sites[wrap(i)] + period * Math.floor(i / count);
  // Knots at the markers for odd degrees and between them for even ones, which keeps the system well posed.
  const margin = degree + 1;
  const knots = Float64Array.from({ length: count + 2 * margin + 1 }, (_, i) =>
    degree % 2 ? site(i - margin) : (site(i - margin - 1) + site(i - margin)) / 2,
  );

  /** Cox and de Boor's recurrence. Fills `basis`, and returns the marker whose coefficient goes with its first entry. */
  const basisAt = (distance: number, basis: Float64Array): number => {
    const span = intervalOf(knots, distance);
    basis[0] = 1;
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      for (let j = 0; j < order; j++) {
        const [low, high] = [knots[span + j + 1 - order], knots[span + j + 1]];
        const share = basis[j] / (high - low);
        basis[j] = carried + (high - distance) * share;
        carried = (distance - low) * share;
      }
      basis[order] = carried;
    }
    return wrap(span - margin - (degree >> 1));
  };

  const coefficients = loop.slice();
  const combine = (first: number, basis: Float64Array, axis: number): number => {
    let total = 0;
    for (let j = 0; j <= degree; j++) total += basis[j] * coefficients[2 * ((first + j) % count) + axis];
    return total;
  };
  const table = new Float64Array(count * (degree + 1));
  const rows = Array.from({ length: count }, (_, i) => {
    const basis = table.subarray(i * (degree + 1), (i + 1) * (degree + 1));
    return { basis, first: basisAt(sites[i], basis) };
  });
  // Each coefficient moves by its marker's miss, which converges because B-spline collocation is totally positive.
  for (let sweep = 0, worst = Infinity; sweep < MAX_SWEEPS && worst > (1e-7 * period) / count; sweep++) {
    worst = 0;
    for (let i = 0; i < 2 * count; i++) {
      const { first, basis } = rows[i >> 1];
      const miss = loop[i] - combine(first, basis, i & 1);
      coefficients[i] += miss;
      worst = Math.max(worst, Math.abs(miss));
    }
  }

  const basis = new Float64Array(degree + 1);
  return (distance) => {
    const first = basisAt(distance % period, basis);
    return [combine(first, basis, 0), combine(first, basis, 1)];
  };
}

/** New markers about `spacing` apart on the spline. The `pinned` ones stay, unless two of them are close together. */
export function resampled(
  loop: Loop,
  spacing: number,
  degree: number,
  pinned: readonly number[] = [0],
): Loop {
  const spline = closedSpline(loop, degree);
  const sites = chordLengths(loop);
  const period = sites[loop.length / 2];
  const step = Math.min(spacing, period / 8);
  const [start, ...others] = pinned.map((marker) => sites[marker]).sort((a, b) => a - b);
  const stops = [start];
  for (const site of others)
    if (Math.min(site - stops[stops.length - 1], start + period - site) > 1.5 * step) stops.push(site);
  return interleave(
    stops.flatMap((from, k) => {
      const length = (stops[k + 1] ?? start + period) - from;
      const pieces = Math.round(length / step);
      return Array.from({ length: pieces }, (_, i) => spline(from + (length * i) / pieces));
    }),
  );
}
