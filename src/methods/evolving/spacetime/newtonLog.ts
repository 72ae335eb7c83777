import { formatNumber } from '../../../math/format';
import type { Report } from '../method';

const MAX_ITERATIONS = 20;
/** A relative change this small that no longer halves is round-off. */
const STALLED = 1e-6;
const CHARTED = 4;

/** Plain Newton iterations, slab after slab, with a record of how they converged. */
export class NewtonLog {
  private recent: { bottom: number; changes: number[] }[] = [];
  private most = 0;

  constructor(
    private readonly isLinear: boolean,
    private readonly tolerance: number,
  ) {}

  /** Repeats `improve`, which returns its largest change over the largest value. False if that does not converge. */
  converges(bottom: number, improve: () => number): boolean {
    const changes: number[] = [];
    this.recent = [...this.recent.slice(1 - CHARTED), { bottom, changes }];
    for (let last = Infinity; changes.length < MAX_ITERATIONS; last = changes[changes.length - 1]) {
      const change = improve();
      this.most = Math.max(this.most, changes.push(change));
      if (!Number.isFinite(change)) return false;
      if (this.isLinear || change <= this.tolerance || (change <= STALLED && change > last / 2)) return true;
    }
    return false;
  }

  report(): Required<Pick<Report, 'metrics' | 'charts'>> {
    if (this.isLinear || !this.most) return { metrics: {}, charts: [] };
    const series = this.recent.map(({ bottom, changes }) => ({
      label: `from t = ${formatNumber(bottom)}`,
      x: changes.map((_, i) => i + 1),
      y: changes,
      style: 'both' as const,
    }));
    return {
      metrics: { mostIterations: this.most },
      charts: [
        {
          id: 'newton',
          title: 'Newton’s method',
          x: { label: 'iteration' },
          y: { label: 'relative change', log: true },
          series,
          note: `No step so far took more than ${this.most} iterations.`,
        },
      ],
    };
  }
}
