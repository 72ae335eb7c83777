import type { Inspection } from '../../display';
import type { MarchTask, PlanePicture } from '../method';

export const PICTURE = {
  label: 'Picture',
  help: 'What is drawn. Probes and the error always belong to the latest time.',
  options: { plane: 'The (x, t) plane', line: 'The profile u(x)' },
};

/** One level of the picture, with a point for each site. */
export interface Level {
  /** Interleaved x and t. */
  points: Float64Array;
  values: Float64Array;
  inspect?(site: number): Omit<Inspection, 'node'>;
}

/** About how many points the past may hold. */
const MOST_POINTS = 40_000;

export function mostLevels({ sites }: MarchTask): number {
  return Math.max(10, Math.floor(MOST_POINTS / sites.count));
}

export function raised(points: Float64Array, by: number): Float64Array {
  return points.map((value, i) => (i % 2 ? value + by : value));
}

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function gridTriangles(across: number, levels: number): Uint32Array {
  const triangles = new Uint32Array(6 * (across - 1) * (levels - 1));
  for (let level = 1, at = 0; level < levels; level++) {
    for (let i = 1; i < across; i++, at += 6) {
      const [above, below] = [level * across + i, (level - 1) * across + i];
      triangles.set([below - 1, below, above, below - 1, above, above - 1], at);
    }
  }
  return triangles;
}

/** The (x, t) solution so far: the newest slab in full, over a past that is thinned if the run is long. */
export class History {
  private readonly past: Level[] = [];
  private readonly stride: number;
  private retired = 0;
  private isSolved = false;

  /** `newest` is at first the initial profile on each level of the first slab, its bottom included. */
  constructor(
    task: MarchTask,
    private newest: Level[],
  ) {
    this.stride = Math.ceil((task.timing.steps * (newest.length - 1)) / mostLevels(task));
  }

  /** A solved slab, whose bottom level repeats the top of the one before. */
  add(levels: Level[]): void {
    for (const level of this.isSolved ? this.newest.slice(0, -1) : [])
      if (this.retired++ % this.stride === 0) this.past.push(level);
    const seam = this.isSolved ? this.newest[this.newest.length - 1] : levels[0];
    this.newest = [seam, ...levels.slice(1)];
    this.isSolved = true;
  }

  picture(): Pick<PlanePicture, 'points' | 'triangles' | 'values' | 'caption' | 'inspect'> {
    const levels = [...this.past, ...this.newest];
    const across = levels[0].values.length;
    return {
      points: joined(levels.map(({ points }) => points)),
      values: joined(levels.map(({ values }) => values)),
      triangles: gridTriangles(across, levels.length),
      caption: this.isSolved ? undefined : 'Initial profile, not yet solved',
      inspect(node) {
        const { points, inspect } = levels[Math.floor(node / across)];
        const site = node % across;
        return { node, point: [points[2 * site], points[2 * site + 1]], rows: [], ...inspect?.(site) };
      },
    };
  }
}
