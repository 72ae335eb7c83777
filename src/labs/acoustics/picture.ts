import { boundsOf, pointDistance, type Bounds, type Point } from '../../geometry/shapes';
import { maxAbs, tabulate } from '../../math/vector';
import type { Field } from '../frame';
import type { Wave } from './coupling';
import { pressureAt } from './field';
import { incidentAt, modulus, plus, type Complex } from './hankel';
import type { Exact } from './series';

/** Where the wave is sampled. These are not nodes of the method. */
export interface Grid {
  places: Point[];
  triangles?: Uint32Array;
  step: number;
}

/** The inclusions with a margin, and the given points with a smaller one. */
export function windowRound({ left, bottom, right, top }: Bounds, points: Point[]): Bounds {
  const margin = 0.35 * (right - left + top - bottom);
  const padded = ([x, y]: Point, by: number): Point[] => [
    [x - by, y - by],
    [x + by, y + by],
  ];
  return boundsOf([
    ...padded([left, bottom], margin),
    ...padded([right, top], margin),
    ...points.flatMap((point) => padded(point, margin / 3)),
  ]);
}

export function gridOver({ left, bottom, right, top }: Bounds, samples: number): Grid {
  const [width, height] = [right - left, top - bottom];
  const step = Math.max(Math.sqrt((width * height) / samples), Math.max(width, height) / 1000);
  const [columns, rows] = [Math.ceil(width / step), Math.ceil(height / step)];
  const places: Point[] = [];
  const corners: number[] = [];
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const own = places.push([left + (i * width) / columns, bottom + (j * height) / rows]) - 1;
      const above = own + columns + 1;
      if (i < columns && j < rows) corners.push(own, own + 1, above + 1, own, above + 1, above);
    }
  }
  return { places, triangles: Uint32Array.from(corners), step };
}

/** The fields at some places, as a function of the phase ωt. */
export function fieldsAt(wave: Wave, places: Point[], exact?: Exact): (phase: number) => Field[] {
  const { wavenumber, source, medium } = wave;
  const total = places.map((place) => pressureAt(wave, place));
  const scattered = total.map((value, i) => plus(value, incidentAt(wavenumber, source, places[i]), -1));
  const amplitude = Float64Array.from(total, modulus);
  // The pole at the source would take up the whole colour scale.
  const clearance = Math.min(2 / wavenumber, medium.domain.size / 2);
  const peak = Math.max(
    maxAbs(amplitude.filter((_, i) => pointDistance(places[i], source) > clearance)),
    maxAbs(wave.pressure.map(modulus)),
  );
  const scatteredPeak = Math.max(maxAbs(scattered.map(modulus)), 0.1 * peak);
  const still: Field[] = [{ name: 'amplitude', label: 'Amplitude', values: amplitude, range: [0, peak] }];
  if (exact) {
    const values = tabulate(places.length, (i) => modulus(plus(total[i], exact(places[i]), -1)));
    still.push({ name: 'error', label: 'Error', values, scale: 'log' });
  }
  return (phase) => {
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    const swinging = (of: Complex[], size: number): Pick<Field, 'values' | 'range'> => ({
      values: tabulate(of.length, (i) => of[i][0] * cos - of[i][1] * sin),
      range: [-size, size],
    });
    return [
      { name: 'p', label: 'Total wave', ...swinging(total, peak) },
      { name: 'scattered', label: 'Scattered wave', ...swinging(scattered, scatteredPeak) },
      ...still,
    ];
  };
}
