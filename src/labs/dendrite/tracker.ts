import { Fronts, keptClear } from '../../geometry/fronts/fronts';
import { circleLoop, interleave, loopNormals, untangled, type Loop } from '../../geometry/fronts/loop';
import { bounced } from '../../geometry/fronts/mirror';
import { resampled } from '../../geometry/fronts/resample';
import type { Point } from '../../geometry/shapes';
import { maxAbs } from '../../math/vector';
import type { Stages } from '../../solvers/stages';
import { growthDirection, type Grain } from './grains';
import { directionFactor } from './growthLaw';
import { Liquid } from './liquid';
import type { Model } from './model';

/** In front spacings: the most that a marker moves in a step, the travel between refills, and the shortest chord. */
const STRIDE = 0.3;
const REFILL = 0.5;
const CROWDED = 0.35;

export interface Envelope {
  loop: Loop;
  normals: Float64Array;
  /** Where each marker reads the concentration. */
  film: Float64Array;
  /** Along the normals. */
  speeds: Float64Array;
}

export interface Tip {
  marker: number;
  /** From the seed, along the growth direction. */
  reach: number;
}

/** The foremost marker in each of the grain's four growth directions. */
export function tipsOf(loop: Loop, grain: Grain): Tip[] {
  return [0, 1, 2, 3].map((quarterTurns) => {
    const [x, y] = growthDirection(grain, quarterTurns);
    let tip = { marker: 0, reach: -Infinity };
    for (let i = 0; i < loop.length; i += 2) {
      const reach = (loop[i] - grain.center[0]) * x + (loop[i + 1] - grain.center[1]) * y;
      if (reach > tip.reach) tip = { marker: i / 2, reach };
    }
    return tip;
  });
}

/** One film thickness along the normal. A wall mirrors the field, and so the point. */
export function filmPoint({ domain, filmThickness }: Model, point: Point, nx: number, ny: number): Point {
  return bounced(domain, point, [point[0] + filmThickness * nx, point[1] + filmThickness * ny]) ?? point;
}

/** Meshless interface tracking: the envelopes are the inner boundary of the liquid's nodes, and move with them. */
export class Tracker {
  time = 0;
  envelopes: Envelope[];
  readonly liquid: Liquid;
  private sinceRefill = 0;
  private wasResampled = false;

  constructor(
    private readonly model: Model,
    private readonly stages: Stages,
  ) {
    const { grains, seedRadius, frontSpacing } = model;
    const count = 4 * Math.max(2, Math.round((Math.PI * seedRadius) / (2 * frontSpacing)));
    const seeds = grains.map((grain) => {
      const [x, y] = growthDirection(grain);
      return circleLoop(grain.center, seedRadius, count, Math.atan2(y, x));
    });
    this.liquid = stages.time('nodes', () => new Liquid(model, new Fronts(seeds), stages));
    this.envelopes = this.withSpeeds(seeds);
  }

  private withSpeeds(loops: readonly Loop[]): Envelope[] {
    const { model, liquid } = this;
    const points: Point[] = [];
    const normalsOf = loops.map(loopNormals);
    loops.forEach((loop, k) => {
      for (let i = 0; i < loop.length; i += 2)
        points.push(filmPoint(model, [loop[i], loop[i + 1]], normalsOf[k][i], normalsOf[k][i + 1]));
    });
    const films = interleave(points);
    const concentrations = liquid.sample({ dimension: 2, points: films });
    let end = 0;
    return loops.map((loop, k) => {
      const [start, normals, direction] = [end, normalsOf[k], growthDirection(model.grains[k])];
      end += loop.length / 2;
      const speeds = concentrations
        .slice(start, end)
        .map(
          (concentration, i) =>
            model.tipSpeed(concentration) *
            directionFactor(normals[2 * i], normals[2 * i + 1], direction, model.anisotropy),
        );
      return { loop, normals, film: films.slice(2 * start, 2 * end), speeds };
    });
  }

  /** No marker outruns its stride, even if its speed jumps within a step. */
  private moved({ loop, normals, speeds }: Envelope, duration: number): Loop {
    const longest = 1.2 * STRIDE * this.model.frontSpacing;
    return loop.map((value, i) => value + Math.min(longest, duration * speeds[i >> 1]) * normals[i]);
  }

  private mended(loops: readonly Loop[]): Loop[] {
    const { domain, clearance, frontSpacing } = this.model;
    return keptClear(loops, domain, clearance).map((loop) => untangled(loop, CROWDED * frontSpacing));
  }

  /** Heun's method for the markers. The liquid diffuses round their halfway positions, which is second order too. */
  private step(duration: number, travel: number): void {
    const { model, liquid, stages, envelopes } = this;
    const halfway = new Fronts(envelopes.map((envelope) => this.moved(envelope, duration / 2)));
    liquid.follow(halfway, 1.2 * travel, this.wasResampled);
    stages.time('diffusion', () => liquid.diffuse(duration));
    stages.time('fronts', () => {
      const predicted = this.withSpeeds(envelopes.map((envelope) => this.moved(envelope, duration)));
      let loops = this.mended(
        predicted.map((envelope, k) =>
          this.moved(envelope, duration).map((value, i) => (value + envelopes[k].loop[i]) / 2),
        ),
      );
      this.sinceRefill += travel;
      this.wasResampled = this.sinceRefill >= REFILL * model.frontSpacing;
      if (this.wasResampled) {
        this.sinceRefill = 0;
        loops = this.mended(
          loops.map((loop, k) => {
            const tips = tipsOf(loop, model.grains[k]).map(({ marker }) => marker);
            return resampled(loop, model.frontSpacing, model.splineDegree, tips);
          }),
        );
      }
      this.envelopes = this.withSpeeds(loops);
    });
  }

  advanceTo(time: number): void {
    const { frontSpacing, filmThickness } = this.model;
    while (this.time < time) {
      const fastest = Math.max(0, ...this.envelopes.map(({ speeds }) => maxAbs(speeds)));
      const left = time - this.time;
      // The speeds change as diffusion crosses the film, in a time of about δ².
      const rate = Math.max(fastest / (STRIDE * frontSpacing), 1 / (filmThickness ** 2 / 2 + this.time / 4));
      const steps = Math.ceil(left * rate);
      this.step(left / steps, (fastest * left) / steps);
      this.time = steps === 1 ? time : this.time + left / steps;
    }
  }
}
