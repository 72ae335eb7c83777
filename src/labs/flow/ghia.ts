import type { Point } from '../../geometry/shapes';

// Ghia, Ghia and Shin, J. Comput. Phys., 1982, Tables I and II, as two public transcriptions agree on them. A row holds
// the coordinate, and the velocity at each of these Reynolds numbers.
const REYNOLDS = [100, 400, 1000];

/** u along x = 0.5. */
const U = [
  [1, 1, 1, 1],
  [0.9766, 0.84123, 0.75837, 0.65928],
  [0.9688, 0.78871, 0.68439, 0.57492],
  [0.9609, 0.73722, 0.61756, 0.51117],
  [0.9531, 0.68717, 0.55892, 0.46604],
  [0.8516, 0.23151, 0.29093, 0.33304],
  [0.7344, 0.00332, 0.16256, 0.18719],
  [0.6172, -0.13641, 0.02135, 0.05702],
  [0.5, -0.20581, -0.11477, -0.0608],
  [0.4531, -0.2109, -0.17119, -0.10648],
  [0.2813, -0.15662, -0.32726, -0.27805],
  [0.1719, -0.1015, -0.24299, -0.38289],
  [0.1016, -0.06434, -0.14612, -0.2973],
  [0.0703, -0.04775, -0.10338, -0.2222],
  [0.0625, -0.04192, -0.09266, -0.20196],
  [0.0547, -0.03717, -0.08186, -0.18109],
  [0, 0, 0, 0],
];

/** v along y = 0.5. NaN stands for a known misprint, which lies far off the curve through its neighbours. */
const V = [
  [1, 0, 0, 0],
  [0.9688, -0.05906, -0.12146, -0.21388],
  [0.9609, -0.07391, -0.15663, -0.27669],
  [0.9531, -0.08864, -0.19254, -0.33714],
  [0.9453, -0.10313, -0.22847, -0.39188],
  [0.9063, -0.16914, NaN, -0.5155],
  [0.8594, -0.22445, -0.44993, -0.42665],
  [0.8047, -0.24533, -0.38598, -0.31966],
  [0.5, 0.05454, 0.05186, 0.02526],
  [0.2344, 0.17527, 0.30174, 0.32235],
  [0.2266, 0.17507, 0.30203, 0.33075],
  [0.1563, 0.16077, 0.28124, 0.37095],
  [0.0938, 0.12317, 0.22965, 0.32627],
  [0.0781, 0.1089, 0.2092, 0.30353],
  [0.0703, 0.10091, 0.19713, 0.29012],
  [0.0625, 0.09233, 0.1836, 0.27485],
  [0, 0, 0, 0],
];

export interface PublishedVelocity {
  component: 'u' | 'v';
  point: Point;
  value: number;
}

/** The published centreline velocities of the unit cavity; none at another Reynolds number. */
export function ghiaPoints(reynolds: number): PublishedVelocity[] {
  const column = REYNOLDS.indexOf(reynolds) + 1;
  const all: PublishedVelocity[] = [
    ...U.map((row): PublishedVelocity => ({ component: 'u', point: [0.5, row[0]], value: row[column] })),
    ...V.map((row): PublishedVelocity => ({ component: 'v', point: [row[0], 0.5], value: row[column] })),
  ];
  return column ? all.filter(({ value }) => !Number.isNaN(value)) : [];
}
