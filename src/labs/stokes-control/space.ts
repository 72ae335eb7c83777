import type { Point } from '../../geometry/shapes';

export type VectorField = (x: number, y: number) => Point;

/** Solves for a state from the right side and the wall's velocity, which is zero unless given. */
export type StokesSolver = (right: Float64Array, wall?: VectorField) => Float64Array;

/** Velocities as vectors of numbers, called states: values at nodes, or amplitudes of modes. */
export interface StokesSpace {
  /** The integral of a . b is the sum of mass[i] a[i] b[i]. */
  mass: Float64Array;
  project(field: VectorField): Float64Array;
  /** Multiplies the two components of a state by those of `weights`. */
  weighting(weights: VectorField): (state: Float64Array) => Float64Array;
  /** Of inertia y + step (-mu Lap y + grad p) = right, with div y = 0. */
  solver(inertia: number, step: number): StokesSolver;
  /** Gives u and v, interleaved, at some points. */
  sampler(points: Float64Array): (state: Float64Array) => Float64Array;
}

/** Both components at each point, interleaved. */
export function sampled(field: VectorField, points: Float64Array): Float64Array {
  const values = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 2) values.set(field(points[i], points[i + 1]), i);
  return values;
}
