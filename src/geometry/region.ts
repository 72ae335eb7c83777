import { UserError } from '../math/errors';
import { formatNumber } from '../math/format';
import type { Domain, EdgeName } from './domain';
import type { Shape } from './shapes';

/** A domain of one dimension. Its edges 0 and 1 are its ends; a periodic one has none. */
export interface Interval {
  dimension: 1;
  from: number;
  to: number;
  isPeriodic: boolean;
  edges: EdgeName[];
  size: number;
}

/** Where an equation holds: an interval, or a drawn domain of the plane. */
export type Region = Interval | { dimension: 2; domain: Domain; edges: EdgeName[]; size: number };

export function hasInterval(shapes: readonly Shape[] = []): boolean {
  return shapes.some(({ shape }) => shape === 'interval');
}

/** The interval that the shapes are, if they are one. */
export function intervalOf(shapes: readonly Shape[]): Interval | undefined {
  const [first] = shapes;
  if (shapes.length !== 1 || first.shape !== 'interval') return undefined;
  const { name, from, to, periodic = false } = first;
  if (!(to - from > 1e-9 * Math.max(Math.abs(from), Math.abs(to)))) {
    throw new UserError(
      `The interval "${name}" runs from ${formatNumber(from)} to ${formatNumber(to)}, but must end to the right of its start.`,
      { path: 'domain.0' },
    );
  }
  const edges = periodic ? [] : [0, 1].map((edge) => ({ on: name, edge }));
  return { dimension: 1, from, to, isPeriodic: periodic, edges, size: to - from };
}

export function planarRegion(domain: Domain): Region {
  return { dimension: 2, domain, edges: domain.edges, size: domain.size };
}
