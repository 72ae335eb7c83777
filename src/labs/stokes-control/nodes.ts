import { gaussRule } from '../../methods/sources/ringScheme';

export interface StokesNodes {
  /** Interleaved x and y. The wall's nodes come first, anticlockwise. */
  points: Float64Array;
  wallCount: number;
  /** The area that each node stands for; zero on the wall. */
  areas: Float64Array;
  /** A turn by this angle about (middle, middle) takes the nodes into themselves. */
  symmetry: { angle: number; middle: number };
}

/** Interleaved x and y of equally spaced points on a circle. */
export function circlePoints(count: number, radius: number, x = 0, y = 0): number[] {
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  return angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
}

/** The unit disc: its centre, and 6k nodes at radius k / rings. */
export function ringNodes(rings: number): StokesNodes {
  const points: number[] = [];
  for (let k = rings; k > 0; k--) points.push(...circlePoints(6 * k, k / rings));
  points.push(0, 0);
  const areas = new Float64Array(points.length / 2).fill(Math.PI / (3 * rings ** 2), 6 * rings);
  areas[areas.length - 1] = Math.PI / (4 * rings ** 2);
  return {
    points: Float64Array.from(points),
    wallCount: 6 * rings,
    areas,
    symmetry: { angle: Math.PI / 3, middle: 0 },
  };
}

/** A grid on the unit square. */
export function gridNodes(side: number): StokesNodes {
  const gaps = side - 1;
  const along = Array.from({ length: gaps }, (_, i) => i);
  const inner = along.slice(1);
  const places = [
    ...along.map((i) => [i, 0]),
    ...along.map((i) => [gaps, i]),
    ...along.map((i) => [gaps - i, gaps]),
    ...along.map((i) => [0, gaps - i]),
    ...inner.flatMap((j) => inner.map((i) => [i, j])),
  ];
  return {
    points: Float64Array.from(places.flat(), (place) => place / gaps),
    wallCount: 4 * gaps,
    areas: new Float64Array(side ** 2).fill(gaps ** -2, 4 * gaps),
    symmetry: { angle: Math.PI / 2, middle: 0.5 },
  };
}

/** Integrates over the unit disc: Gauss's rule in the radius, and the trapezoid rule in the angle. */
export function discRule(radii: number, angles: number): { points: Float64Array; weights: Float64Array } {
  const circles = gaussRule(radii).map(({ at, weight }) => ({ radius: (1 + at) / 2, weight }));
  return {
    points: Float64Array.from(circles.flatMap(({ radius }) => circlePoints(angles, radius))),
    weights: Float64Array.from(
      circles.flatMap(({ radius, weight }) =>
        new Array<number>(angles).fill((Math.PI * radius * weight) / angles),
      ),
    ),
  };
}
