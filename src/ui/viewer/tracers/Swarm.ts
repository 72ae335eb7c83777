import { DriftMesh, type Drifter } from '../../../geometry/drift';
import type { Frame } from '../../../labs/frame';
import { clamp, maxAbs, sum } from '../../../math/vector';

/** A slender domain is drawn small, and would be hidden by the tracers that suit a square. */
const COUNT = { least: 120, most: 450, perSquare: 1000 };
/** In one step the fastest tracer covers this share of the domain's size. */
const STRIDE = 1 / 120;
const MOST_STEPS = 24;
/** The mean life of a tracer, in steps. Without an end to it, tracers would gather at walls. */
const LIFE = 600;
const TAIL_STEPS = 2;

/** An index drawn with the chances whose running totals are given. */
function draw(totals: ArrayLike<number>): number {
  const wanted = Math.random() * totals[totals.length - 1];
  let [low, high] = [0, totals.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (totals[middle] > wanted) high = middle;
    else low = middle + 1;
  }
  return low;
}

function runningTotals(values: Iterable<number>): Float64Array {
  let total = 0;
  return Float64Array.from(values, (value) => (total += Math.abs(value)));
}

/** Tracer particles on one set of nodes, spread evenly over the fluid. */
export class Swarm {
  readonly tracers: Drifter[];
  private readonly mesh: DriftMesh;
  private readonly areaTotals: Float64Array;
  /** The corners that face the boundary. */
  private readonly rim: number[];
  private inflowTotals: Float64Array = new Float64Array(0);
  private u: Float64Array = new Float64Array(0);
  private v: Float64Array = new Float64Array(0);
  /** The time of one step; 0 at rest. */
  stepTime = 0;

  private constructor(points: Float64Array, triangles: Uint32Array) {
    this.mesh = new DriftMesh(points, triangles);
    this.areaTotals = runningTotals(this.mesh.areas);
    this.rim = [...triangles.keys()].filter((corner) => this.mesh.across[corner] < 0);
    const share = sum(this.mesh.areas) / this.mesh.size ** 2;
    const length = clamp(Math.round(COUNT.perSquare * share), COUNT.least, COUNT.most);
    this.tracers = Array.from({ length }, () => this.anywhere());
  }

  /** A swarm in the frame's velocity: the earlier one, if the nodes are the same. */
  static of(frame: Frame, earlier?: Swarm): Swarm | undefined {
    const { points, fields, velocity } = frame;
    const triangles = frame.fluidTriangles ?? frame.triangles;
    const [u, v] = (velocity ?? []).map((name) => fields.find((field) => field.name === name)?.values);
    if (!u || !v || !triangles?.length) return undefined;
    const known = earlier?.mesh.points;
    const isSame = known?.length === points.length && known.every((value, i) => value === points[i]);
    const swarm = earlier && isSame ? earlier : new Swarm(points, triangles);
    swarm.take(u, v);
    return swarm;
  }

  private take(u: Float64Array, v: Float64Array): void {
    const { mesh } = this;
    const { points } = mesh;
    const top = Math.max(maxAbs(u), maxAbs(v));
    [this.u, this.v, this.stepTime] = [u, v, top && (STRIDE * mesh.size) / top];
    this.inflowTotals = runningTotals(
      this.rim.map((corner) => {
        const [a, b] = mesh.side(corner);
        const leftward =
          (v[a] + v[b]) * (points[2 * b] - points[2 * a]) -
          (u[a] + u[b]) * (points[2 * b + 1] - points[2 * a + 1]);
        return Math.max(0, leftward * Math.sign(mesh.areas[Math.floor(corner / 3)]));
      }),
    );
  }

  private anywhere(triangle = draw(this.areaTotals)): Drifter {
    const [a, b] = [Math.random(), Math.random()];
    return a + b < 1 ? this.mesh.within(triangle, a, b) : this.mesh.within(triangle, 1 - a, 1 - b);
  }

  /** One that leaves comes back where fluid enters, which keeps them even. */
  private entering(): Drifter {
    const inflow = this.inflowTotals[this.inflowTotals.length - 1] * this.stepTime;
    const isOpen = inflow > 1e-3 * STRIDE * this.mesh.size ** 2;
    return this.anywhere(isOpen ? Math.floor(this.rim[draw(this.inflowTotals)] / 3) : undefined);
  }

  /** Over the model's time. */
  drift(time: number): void {
    const { mesh, tracers, u, v, stepTime } = this;
    if (!stepTime || !(time > 0)) return;
    const steps = Math.min(MOST_STEPS, Math.ceil(time / stepTime));
    for (let i = 0; i < tracers.length; i++) {
      if (Math.random() * LIFE < time / stepTime) tracers[i] = this.anywhere();
      for (let k = 0; k < steps; k++)
        if (!mesh.advance(tracers[i], u, v, time / steps)) tracers[i] = this.entering();
    }
  }

  /** A tracer and the way that it came, as interleaved x and y. */
  tail(tracer: Drifter): number[] {
    const [point, line] = [{ ...tracer }, [tracer.x, tracer.y]];
    for (let k = 0; k < TAIL_STEPS; k++) {
      this.mesh.advance(point, this.u, this.v, -this.stepTime);
      line.push(point.x, point.y);
    }
    return line;
  }
}
