import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { radicalInverse, seededRandom, sobolCoordinate } from '../../math/random';
import { coversEdge } from '../domain';
import type { Interval } from '../region';
import type { NodeSettings } from './generate';
import { MAX_NODES } from './nodeSet';
import { onAxis, type Sites } from './sites';
import { typedSpacing } from './spacing';

const SAMPLES = 4000;

/** The integral of 1 / h from the interval's start to each of SAMPLES + 1 even marks. */
function cumulativeDensity(
  { from, to, size, edges }: Interval,
  { spacing, refine = [] }: NodeSettings,
  constants: Record<string, number>,
): Float64Array {
  const typed = spacing === undefined ? () => 1 : typedSpacing(spacing, constants);
  const zones = refine.flatMap((zone) =>
    edges.filter((edge) => coversEdge(zone, edge)).map(({ edge }) => ({ ...zone, at: edge ? to : from })),
  );
  const totals = new Float64Array(SAMPLES + 1);
  for (let i = 0; i < SAMPLES; i++) {
    const x = from + (size * (i + 0.5)) / SAMPLES;
    const shares = zones.map(
      ({ at, factor, width = size / 5 }) => 1 / factor + ((1 - 1 / factor) * Math.abs(x - at)) / width,
    );
    totals[i + 1] = totals[i] + size / SAMPLES / (typed(x, 0) * Math.min(1, ...shares));
  }
  return totals;
}

/** Where the inner nodes lie, as ascending shares of the way along. */
function innerShares(gaps: number, { layout, seed, jitter = 0 }: NodeSettings): number[] {
  const random = seededRandom(seed);
  const skipped = (Math.abs(seed - 1) % 1e6) * 7919;
  const shareOf = (i: number): number => {
    if (layout === 'halton') return radicalInverse(i + skipped, 2);
    if (layout === 'sobol') return sobolCoordinate(i + skipped, 0);
    // Wholly random points would come arbitrarily close, so each keeps to most of its own cell.
    return (i + (layout === 'random' ? 0.45 : jitter) * (2 * random() - 1)) / gaps;
  };
  return Array.from({ length: gaps - 1 }, (_, i) => shareOf(i + 1)).sort((a, b) => a - b);
}

function laidOut(interval: Interval, settings: NodeSettings, constants: Record<string, number>): number[] {
  const { from, size, isPeriodic } = interval;
  const isEven = typeof settings.spacing !== 'string' && !settings.refine?.length;
  const totals = cumulativeDensity(interval, settings, constants);
  const whole = totals[SAMPLES];
  const gaps =
    settings.spacing === undefined ? settings.count - Number(!isPeriodic) : Math.max(2, Math.round(whole));
  if (!(gaps <= MAX_NODES)) {
    throw new UserError(
      `The spacing asks for about ${formatNumber(gaps, 2)} nodes, past the limit of ${formatCount(MAX_NODES)}.`,
      { path: 'nodes.spacing' },
    );
  }
  let mark = 0;
  return innerShares(gaps, settings).map((share) => {
    if (isEven) return from + size * share;
    while (totals[mark + 1] < share * whole) mark++;
    const within = (share * whole - totals[mark]) / (totals[mark + 1] - totals[mark]);
    return from + (size * (mark + within)) / SAMPLES;
  });
}

/** The listed nodes that lie between the ends, each once. */
function listed({ from, to, size }: Interval, points: NonNullable<NodeSettings['points']>): number[] {
  const slack = 1e-9 * size;
  const outside = points.findIndex(([x]) => x < from - slack || x > to + slack);
  if (outside >= 0) {
    throw new UserError(`The node at x = ${formatNumber(points[outside][0])} lies outside the interval.`, {
      path: `nodes.points.${outside}`,
    });
  }
  const sorted = points.map(([x]) => x).sort((a, b) => a - b);
  return sorted.filter((x, i) => x - (sorted[i - 1] ?? from) > slack && to - x > slack);
}

/** Nodes on an interval, its ends among them. A periodic one leaves out its right end, which is its left. */
export function lineNodes(
  interval: Interval,
  settings: NodeSettings,
  constants: Record<string, number> = {},
): Sites {
  const { from, to, size, isPeriodic } = interval;
  const inner = settings.points ? listed(interval, settings.points) : laidOut(interval, settings, constants);
  const xs = [from, ...inner, ...(isPeriodic ? [] : [to])];
  return {
    count: xs.length,
    points: onAxis(xs),
    meanSpacing: size / (inner.length + 1),
    boundary: interval.edges.map(({ edge }) => ({
      node: edge && xs.length - 1,
      sides: [{ edgeIndex: edge, normal: [edge ? 1 : -1, 0] }],
    })),
  };
}
