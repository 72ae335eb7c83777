import type { Point } from '../../geometry/shapes';
import { formatNumber } from '../../math/format';
import { extent, rms, sum } from '../../math/vector';
import type { Chart, Series } from '../../methods/display';
import type { FlowState, FlowTask } from '../../methods/flow/method';
import { forceOn, inletSpeed, obstaclesOf, sheddingFrequency, type Obstacle } from './forces';

interface Sample {
  time: number;
  change: number;
  divergence: number;
  /** On each obstacle. */
  forces: Point[];
}

/** The residuals are thinned to this many points. The forces, which thinning would alias, show only their latest. */
const MOST_POINTS = { residuals: 200, forces: 600 };
const MOST_CHARTED_OBSTACLES = 3;
/** A lift coefficient that swings by less than this is no shedding. */
const LEAST_SWING = 0.005;

/** A cylinder in an open stream sheds past this U D / ν. Walls delay that once it blocks about this share of the way. */
const SHEDDING = { reynolds: 47, blockage: 0.25 };

/** The residuals and the forces over a run. */
export class FlowHistory {
  private readonly obstacles: Obstacle[];
  private readonly samples: Sample[];
  private speed = 0;

  /** A resumed run keeps what the last run on these nodes recorded up to its start. */
  constructor(
    private readonly task: FlowTask,
    private readonly isIterated: boolean,
    isResumed: boolean,
  ) {
    const last = task.stages.keep('history', [task.nodes], () => ({ samples: [] as Sample[] }));
    this.samples = isResumed && !isIterated ? last.samples.filter(({ time }) => time <= task.start.time) : [];
    last.samples = this.samples;
    this.obstacles = obstaclesOf(task);
  }

  /** `slopes` are u_x, u_y, v_x and v_y. */
  record(time: number, change: number, state: FlowState, slopes: Float64Array[]): void {
    const { boundary, problem } = this.task;
    const [ux, , , vy] = slopes.map((values) => values.subarray(boundary.count));
    this.speed = this.obstacles.length && inletSpeed(this.task, state);
    this.samples.push({
      time,
      change,
      divergence: rms(ux.map((value, i) => value + vy[i])),
      forces: this.obstacles.map((obstacle) =>
        forceOn(obstacle, boundary, state.p, slopes, problem.viscosity),
      ),
    });
  }

  /** f D / U, from the lift on the tallest obstacle. Data that change in time would set the frequency themselves. */
  private strouhal(): number | undefined {
    const { speed, obstacles, task } = this;
    if (!speed || this.isIterated || task.problem.isUnsteady) return undefined;
    const [{ height }] = obstacles;
    const recent = this.samples.slice(-10 * MOST_POINTS.forces);
    const frequency = sheddingFrequency(
      recent.map(({ time }) => time),
      recent.map(({ forces }) => forces[0][1]),
      (LEAST_SWING * speed ** 2 * height) / 2,
    );
    return frequency && (frequency * height) / speed;
  }

  metrics(): Record<string, number> {
    const newest = this.samples.at(-1);
    if (!newest) return {};
    const { divergence, forces } = newest;
    const [drag, lift] = [0, 1].map((axis) => sum(forces.map((force) => force[axis])));
    const strouhal = this.strouhal();
    return { divergence, ...(forces.length > 0 && { drag, lift }), ...(strouhal && { strouhal }) };
  }

  /** An iteration finds the steady wake whether or not it is stable. */
  warnings(): string[] {
    const { domain, viscosity } = this.task.problem;
    const height = this.obstacles[0]?.height ?? 0;
    const isOpen = height < SHEDDING.blockage * (domain.bounds.top - domain.bounds.bottom);
    return this.isIterated && isOpen && (this.speed * height) / viscosity > SHEDDING.reynolds
      ? [
          'This method finds only the steady wake, and at this Reynolds number a real one most likely sheds vortices; use the polyharmonic projection to see them.',
        ]
      : [];
  }

  charts(): Chart[] {
    return [...(this.obstacles.length ? [this.forceChart()] : []), this.residualChart()];
  }

  private get clock(): Chart['x'] {
    return { label: this.isIterated ? 'iteration' : 'time t' };
  }

  private residualChart(): Chart {
    const { samples } = this;
    const stride = 2 ** Math.max(0, Math.ceil(Math.log2(samples.length / MOST_POINTS.residuals)));
    const kept = samples.filter((_, i) => i % stride === 0 || i === samples.length - 1);
    const x = Float64Array.from(kept, ({ time }) => time);
    // A logarithmic axis has no zero.
    const curve = (label: string, key: 'change' | 'divergence'): Series => ({
      label,
      x,
      y: Float64Array.from(kept, (sample) => sample[key] || NaN),
    });
    return {
      id: 'residuals',
      title: 'Residuals',
      x: this.clock,
      y: { label: 'residual', log: true },
      series: [curve('rate of change', 'change'), curve('RMS divergence', 'divergence')],
    };
  }

  private forceChart(): Chart {
    const { obstacles, speed } = this;
    const kept = this.samples.slice(-MOST_POINTS.forces);
    const x = Float64Array.from(kept, ({ time }) => time);
    const series = obstacles.slice(0, MOST_CHARTED_OBSTACLES).flatMap(({ name }, k) =>
      ['drag', 'lift'].map((label, axis) => ({
        label: obstacles.length > 1 ? `${label}, ${name}` : label,
        x,
        y: Float64Array.from(kept, ({ forces }) => forces[k][axis]),
      })),
    );
    // A sudden start gives a spike that would flatten all the rest.
    const [low, high] = extent([
      0,
      ...series.flatMap(({ y }) => [...y.subarray(Math.min(5, y.length >> 1))]),
    ]);
    const margin = (high - low) / 10;
    const strouhal = this.strouhal();
    const notes = [
      'The force along x and along y, at unit density.',
      obstacles.length > MOST_CHARTED_OBSTACLES &&
        `The ${MOST_CHARTED_OBSTACLES} tallest of ${obstacles.length} obstacles.`,
      strouhal &&
        `The Strouhal number f D / U is ${formatNumber(strouhal, 3)}, with height D = ${formatNumber(obstacles[0].height, 3)} and inlet speed U = ${formatNumber(speed, 3)}.`,
    ];
    return {
      id: 'forces',
      title: 'Drag and lift',
      x: this.clock,
      y: { label: 'force', range: margin ? [low - margin, high + margin] : undefined },
      series,
      note: notes.filter(Boolean).join(' '),
    };
  }
}
