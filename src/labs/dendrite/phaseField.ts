import { contourLoops, type Lattice } from '../../geometry/fronts/contours';
import { joined, loopPoints, type Loop } from '../../geometry/fronts/loop';
import { KdTree } from '../../geometry/kdTree';
import { pointDistance, type Point } from '../../geometry/shapes';
import { clamp, maxAbs, tabulate } from '../../math/vector';
import { growthDirection } from './grains';
import { directionFactor } from './growthLaw';
import type { Model } from './model';
import { filmPoint } from './tracker';

/** The level of φ that counts as the envelope. */
const ENVELOPE = 0.95;
/** Cells with φ this near 0 or 1, among neighbours alike, are at rest. */
const SETTLED = 2e-4;
/** b / (W v): the least relaxation that keeps central differences free of wiggles is 1 / (2 √2). */
const RELAXATION = 0.5;

const logit = (phase: number): number => Math.log(phase / (1 - phase));

/**
 * The fixed-grid baseline: one field φ for all grains, 1 inside and 0 outside (Sun and Beckermann, J. Comput. Phys.,
 * 2007). φ_t = v |∇φ| + b (φ_nn - φ (1 - φ) (1 - 2φ) / W²), where φ_nn is the second derivative along ∇φ.
 */
export class PhaseField {
  time = 0;
  /** The contours at the envelope's level. */
  loops: Loop[] = [];
  private readonly lattice: Lattice;
  private readonly width: number;
  /** The cells of the container, and for each its east, west, north and south neighbour; itself, at a wall. */
  private readonly cells: Int32Array;
  private readonly sides: Int32Array;
  private readonly isInside: Uint8Array;
  private readonly seeded: Float64Array;
  private readonly phase: Float64Array;
  private concentration: Float64Array;
  /** For each cell that the interface has reached, the grain that it came from. */
  private readonly grainOf: Uint8Array;

  constructor(private readonly model: Model) {
    const { domain, gridSpacing: spacing, grains, seedRadius } = model;
    const { left, bottom, right, top } = domain.bounds;
    // Cell centres, with a rim of cells outside the container.
    const [columns, rows] = [right - left, top - bottom].map((side) => Math.ceil(side / spacing - 1e-9) + 2);
    this.lattice = { left: left - spacing / 2, bottom: bottom - spacing / 2, spacing, columns, rows };
    this.width = Math.SQRT2 * spacing;
    this.isInside = new Uint8Array(columns * rows).map((_, k) => +domain.contains(...this.centre(k)));
    this.cells = new Int32Array(columns * rows).map((_, k) => k).filter((k) => this.isInside[k]);
    const offsets = [1, -1, columns, -columns];
    this.sides = new Int32Array(4 * this.cells.length).map((_, i) =>
      this.beside(this.cells[i >> 2], offsets[i & 3]),
    );
    this.grainOf = new Uint8Array(columns * rows);
    this.seeded = tabulate(columns * rows, (k) => {
      if (!this.isInside[k]) return 0;
      const distances = grains.map(({ center }) => pointDistance(center, this.centre(k)));
      const nearest = Math.min(...distances);
      this.grainOf[k] = Math.max(0, distances.indexOf(nearest));
      return 1 / (1 + Math.exp((nearest - seedRadius) / this.width - logit(ENVELOPE)));
    });
    this.phase = this.seeded.slice();
    this.concentration = this.phase.map((phase) => (phase < ENVELOPE ? model.supersaturation : 0));
    this.loops = contourLoops(this.lattice, this.phase, ENVELOPE);
  }

  private centre(cell: number): Point {
    const { left, bottom, spacing, columns } = this.lattice;
    return [left + spacing * (cell % columns), bottom + spacing * Math.floor(cell / columns)];
  }

  private beside(cell: number, offset: number): number {
    return this.isInside[cell + offset] ? cell + offset : cell;
  }

  private cellAt([x, y]: Point): number {
    const { left, bottom, spacing, columns } = this.lattice;
    return Math.round((y - bottom) / spacing) * columns + Math.round((x - left) / spacing);
  }

  /** Bilinear, over those of the four cells round a point that lie in the container. */
  private interpolate([x, y]: Point, value: (cell: number) => number): number {
    const { left, bottom, spacing, columns } = this.lattice;
    const [across, up] = [(x - left) / spacing, (y - bottom) / spacing];
    let [total, weights] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [column, row] = [Math.floor(across) + (corner & 1), Math.floor(up) + (corner >> 1)];
      if (!this.isInside[row * columns + column]) continue;
      const weight = (1 - Math.abs(across - column)) * (1 - Math.abs(up - row));
      total += weight * value(row * columns + column);
      weights += weight;
    }
    return weights && total / weights;
  }

  private speedAt(point: Point): number {
    const { model, phase } = this;
    const [x, y] = [1, this.lattice.columns].map((offset) =>
      this.interpolate(point, (k) => phase[this.beside(k, -offset)] - phase[this.beside(k, offset)]),
    );
    const length = Math.hypot(x, y);
    if (!length) return 0;
    const film = filmPoint(model, point, x / length, y / length);
    const direction = growthDirection(model.grains[this.grainOf[this.cellAt(point)]]);
    return (
      model.tipSpeed(this.interpolate(film, (k) => this.concentration[k])) *
      directionFactor(x / length, y / length, direction, model.anisotropy)
    );
  }

  /** The cells in and beside the interface, as places in `cells`, each with the speed of the nearest envelope point. */
  private movingCells(): { band: number[]; speeds: number[] } {
    const { cells, sides, phase, grainOf } = this;
    const front = joined(this.loops);
    const points = loopPoints(front);
    const [tree, frontSpeeds] = [new KdTree(front), points.map((point) => this.speedAt(point))];
    const frontGrains = points.map((point) => grainOf[this.cellAt(point)]);
    const band: number[] = [];
    const speeds: number[] = [];
    for (let i = 0; i < cells.length && points.length; i++) {
      const around =
        phase[sides[4 * i]] + phase[sides[4 * i + 1]] + phase[sides[4 * i + 2]] + phase[sides[4 * i + 3]];
      if (around < 4 * SETTLED || around > 4 * (1 - SETTLED)) continue;
      tree.nearest(1, ...this.centre(cells[i]));
      band.push(i);
      speeds.push(frontSpeeds[tree.found[0]]);
      if (phase[cells[i]] < 0.5) grainOf[cells[i]] = frontGrains[tree.found[0]];
    }
    return { band, speeds };
  }

  private movePhase(band: number[], speeds: number[], relaxation: number, duration: number): void {
    const { cells, sides, phase, width } = this;
    const { spacing, columns } = this.lattice;
    const next = new Float64Array(band.length);
    for (let j = 0; j < band.length; j++) {
      const i = band[j];
      const own = phase[cells[i]];
      const east = sides[4 * i];
      const west = sides[4 * i + 1];
      const north = phase[sides[4 * i + 2]];
      const south = phase[sides[4 * i + 3]];
      const x = (phase[east] - phase[west]) / 2;
      const y = (north - south) / 2;
      const xx = phase[east] - 2 * own + phase[west];
      const yy = north - 2 * own + south;
      const eastRise = phase[this.beside(east, columns)] - phase[this.beside(east, -columns)];
      const xy = (eastRise - phase[this.beside(west, columns)] + phase[this.beside(west, -columns)]) / 4;
      const square = x * x + y * y;
      const bend = square > 1e-20 ? (x * x * xx + 2 * x * y * xy + y * y * yy) / square : (xx + yy) / 2;
      const restoring = bend / spacing ** 2 - (own * (1 - own) * (1 - 2 * own)) / width ** 2;
      next[j] = own + duration * ((speeds[j] * Math.sqrt(square)) / spacing + relaxation * restoring);
    }
    // A seed is too small for the profile, and would dissolve if it were allowed to.
    band.forEach((i, j) => (phase[cells[i]] = clamp(next[j], this.seeded[cells[i]], 1)));
  }

  /** Five-point diffusion. A cell a share s of the spacing from the envelope loses u / s to it, taken implicitly. */
  private diffuse(duration: number): void {
    const { cells, sides, phase } = this;
    const steps = Math.ceil(duration / (0.24 * this.lattice.spacing ** 2));
    const rate = duration / steps / this.lattice.spacing ** 2;
    const kept = tabulate(cells.length, (i) => {
      const own = phase[cells[i]];
      if (own >= ENVELOPE) return 0;
      let loss = 0;
      for (let side = 4 * i; side < 4 * i + 4; side++)
        if (phase[sides[side]] >= ENVELOPE) loss += (phase[sides[side]] - ENVELOPE) / (ENVELOPE - own);
      return 1 / (1 + rate * loss);
    });
    let next: Float64Array = new Float64Array(phase.length);
    for (let step = 0; step < steps; step++) {
      const u = this.concentration;
      for (let i = 0; i < cells.length; i++) {
        const around = u[sides[4 * i]] + u[sides[4 * i + 1]] + u[sides[4 * i + 2]] + u[sides[4 * i + 3]];
        next[cells[i]] = kept[i] * ((1 - 4 * rate) * u[cells[i]] + rate * around);
      }
      [this.concentration, next] = [next, u];
    }
  }

  advanceTo(time: number): void {
    const { spacing } = this.lattice;
    while (this.time < time) {
      const { band, speeds } = this.movingCells();
      const fastest = Math.max(1, maxAbs(speeds));
      const steps = Math.ceil(((time - this.time) * fastest) / (0.4 * spacing));
      const duration = (time - this.time) / steps;
      for (let half = 0; half < 2; half++) {
        // Four short moves a step keep forward Euler from steepening the profile.
        for (let move = 0; move < 2; move++)
          this.movePhase(band, speeds, RELAXATION * this.width * fastest, duration / 4);
        if (half === 0) this.diffuse(duration);
      }
      this.loops = contourLoops(this.lattice, this.phase, ENVELOPE);
      this.time = steps === 1 ? time : this.time + duration;
    }
  }
}
