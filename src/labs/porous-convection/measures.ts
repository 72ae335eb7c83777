import { contourLoops } from '../../geometry/fronts/contours';
import { denseApply } from '../../math/dense/matrix';
import { dot, extent, maxAbs, tabulate } from '../../math/vector';
import type { Collocation } from './collocation';
import type { Grid } from './grid';
import type { State } from './iteration';

/** Intervals each way of the lattice on which the stream function is sampled. Even, to take in the centre. */
const GAPS = 40;
const STREAMLINES = 9;
/** A weaker flow is round-off, and gets no streamlines. */
const STILL = 1e-9;
/** Samples of the wall's flux to a mean spacing. Even, for Simpson's rule. */
const WALL_SAMPLES = 8;

export interface WallFlux {
  heights: Float64Array;
  /** -W dT/dx on the hot wall, which is 1 for pure conduction. */
  flux: Float64Array;
  nusselt: number;
}

export function wallGauge(
  { spacing, width }: Grid,
  space: Collocation,
): (temperature: Float64Array) => WallFlux {
  const gaps = WALL_SAMPLES * Math.round(1 / spacing);
  const heights = tabulate(gaps + 1, (i) => i / gaps);
  const simpson = tabulate(gaps + 1, (i) => (i % gaps === 0 ? 1 : i % 2 ? 4 : 2) / (3 * gaps));
  const slopes = space.rowsAt('x', Float64Array.from([...heights].flatMap((y) => [0, y])));
  return (temperature) => {
    const flux = denseApply(slopes, space.fit(temperature)).map((slope) => -width * slope);
    return { heights, flux, nusselt: dot(simpson, flux) };
  };
}

export interface Stream {
  coefficients: Float64Array;
  least: number;
  /** The paper's measure of the least value: the integral of u from the bottom wall up to the centre. */
  centre: number;
  /** The largest net flow through a vertical line, which should be 0. */
  leak: number;
  lines: Float64Array[];
}

/** At even steps of the stream function, so that the same flow passes between any two. Traced lines would spiral, as the velocity leaks. */
function streamContours(sampled: Float64Array, least: number, width: number): Float64Array[] {
  const isRim = (index: number): boolean => index % GAPS === 0;
  // Between the wall's nodes the interpolant strays from 0, and a contour must not run off the lattice.
  const depths = sampled.map((value, k) =>
    isRim(k % (GAPS + 1)) || isRim(Math.floor(k / (GAPS + 1))) ? 0 : -value,
  );
  const lattice = { left: 0, bottom: 0, spacing: 1 / GAPS, columns: GAPS + 1, rows: GAPS + 1 };
  return Array.from({ length: STREAMLINES }, (_, k) => (-least * (k + 1)) / (STREAMLINES + 0.5))
    .flatMap((level) => contourLoops(lattice, depths, level))
    .map((loop) => loop.map((value, i) => (i % 2 ? value : width * value)));
}

/**
 * The computed flow does not quite conserve mass, so it has no exact stream function. The one drawn solves
 * Lap psi = u_y - v_x with psi = 0 on the walls, which leaves out the divergent part.
 */
export function streamGauge({ width, boundaryCount }: Grid, space: Collocation): (state: State) => Stream {
  const samples = Array.from({ length: (GAPS + 1) ** 2 }, (_, k) => [
    (width * (k % (GAPS + 1))) / GAPS,
    Math.floor(k / (GAPS + 1)) / GAPS,
  ]);
  const atSamples = space.rowsAt('', Float64Array.from(samples.flat()));
  const upToCentre = space.integralsAt(Float64Array.of(width / 2, 0.5));
  const upToTop = space.integralsAt(Float64Array.from(samples.slice(-GAPS - 1).flat()));
  return ({ u, v }) => {
    const spin = space.divergence(
      v.map((value) => -value),
      u,
    );
    const coefficients = space.solveStream(spin.fill(0, 0, boundaryCount));
    const sampled = denseApply(atSamples, coefficients);
    const [least] = extent(sampled);
    const fitted = space.fit(u);
    return {
      coefficients,
      least,
      centre: denseApply(upToCentre, fitted)[0],
      leak: maxAbs(denseApply(upToTop, fitted)),
      lines: least < -STILL ? streamContours(sampled, least, width) : [],
    };
  };
}
