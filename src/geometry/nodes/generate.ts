import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { radicalInverse, seededRandom, sobolCoordinate } from '../../math/random';
import type { Domain } from '../domain';
import type { Point } from '../shapes';
import { FRONT_DENSITY, advancingFront } from './advancingFront';
import { boundaryNodes } from './boundaryNodes';
import { editedNodes, type NodeEdits } from './edited';
import { listedNodes, listedSpacing } from './listed';
import { MAX_NODES, MIN_NODES, nodeSet, type NodeSet, type Spacing } from './nodeSet';
import { refinedShare, spacingTotals, typedSpacing, type Refinement } from './spacing';

export const LAYOUTS = ['scattered', 'grid', 'halton', 'sobol', 'random'] as const;

export interface NodeSettings extends NodeEdits {
  /** About how many; ignored when a spacing is given. */
  count: number;
  layout: (typeof LAYOUTS)[number];
  seed: number;
  /** A length, or a formula in x and y. */
  spacing?: number | string;
  refine?: Refinement[];
  /** On an interval: how far each inner node may stray at random, in spacings. */
  jitter?: number;
  /** The nodes themselves, in place of a layout. */
  points?: Point[];
}

/** What a request for nodes comes to, before any is placed. */
export interface NodePlan {
  expected: number;
  spacing: Spacing;
  finest: number;
}

export function planNodes(
  domain: Domain,
  settings: NodeSettings,
  constants: Record<string, number> = {},
): NodePlan {
  const { count, layout, spacing: typed, refine = [], points } = settings;
  if (points) {
    const spacing = listedSpacing(domain, points);
    return { expected: points.length, spacing, finest: spacingTotals(domain, spacing).finest };
  }
  if (typed === undefined && count < MIN_NODES) {
    throw new UserError(`nodes.count is ${count}, but must be at least ${MIN_NODES}.`, {
      path: 'nodes.count',
    });
  }
  const base = typed === undefined ? undefined : typedSpacing(typed, constants);
  const share = refinedShare(domain, refine);
  const relative: Spacing = base ? (x, y) => base(x, y) * share(x, y) : share;
  const { cells, steps, finest } =
    base || refine.length
      ? spacingTotals(domain, relative)
      : { cells: domain.area, steps: domain.perimeter, finest: 1 };
  if (layout === 'grid' && Math.abs(cells / (domain.area / finest ** 2) - 1) > 1e-6) {
    throw new UserError('A grid has one spacing throughout; use another layout for graded nodes.', {
      path: 'nodes.layout',
      cures: [{ label: 'Use scattered nodes', set: { 'nodes.layout': 'scattered' } }],
    });
  }

  // With spacing s h there are about a / s^2 + b / s + 1 nodes: exact for a grid in a square (Pick's theorem).
  const a = (layout === 'scattered' ? FRONT_DENSITY : 1) * cells;
  const b = (layout === 'scattered' ? 0.4 : 0.5) * steps;
  const scale = base
    ? 1
    : Math.max((b + Math.sqrt(b * b + 4 * a * (count - 1))) / (2 * (count - 1)), steps / count);
  const expected = base ? Math.max(a + b + 1, steps) : count;
  if (!(expected <= MAX_NODES)) {
    const asked = expected < 1e9 ? formatCount(Number(expected.toPrecision(2))) : formatNumber(expected, 2);
    throw new UserError(
      `The spacing asks for about ${asked} nodes, past the limit of ${formatCount(MAX_NODES)}.`,
      { path: 'nodes.spacing' },
    );
  }
  const spacing: Spacing = base || refine.length ? (x, y) => scale * relative(x, y) : () => scale;
  return { expected, spacing, finest: scale * finest };
}

function isClear(domain: Domain, x: number, y: number, margin: number): boolean {
  return domain.contains(x, y) && !domain.walls.nearest([x, y], margin);
}

function gridInterior(domain: Domain, h: number): number[] {
  const { left, bottom, right, top } = domain.bounds;
  const [columns, rows] = [right - left, top - bottom].map((side) =>
    Math.max(1, Math.round(side / h + 1e-6)),
  );
  const interior: number[] = [];
  for (let j = 1; j < rows; j++) {
    for (let i = 1; i < columns; i++) {
      const [x, y] = [left + ((right - left) * i) / columns, bottom + ((top - bottom) * j) / rows];
      if (isClear(domain, x, y, 0.4 * h)) interior.push(x, y);
    }
  }
  return interior;
}

/** For x, y and the thinning. */
const HALTON_BASES = [2, 3, 5];

/** Halton, Sobol or random points, thinned to the density 1 / h^2. */
function sampledInterior(
  domain: Domain,
  plan: NodePlan,
  { layout, seed }: NodeSettings,
  wanted: number,
): number[] {
  const { left, bottom, right, top } = domain.bounds;
  const random = seededRandom(seed);
  const skipped = (Math.abs(seed - 1) % 1e6) * 7919;
  const draw = (i: number, axis: 0 | 1 | 2): number => {
    if (layout === 'random') return random();
    if (layout === 'sobol' && axis !== 2) return sobolCoordinate(i + skipped, axis);
    return radicalInverse(i + skipped, HALTON_BASES[axis]);
  };
  const attempts = Math.min(3e7, 1000 + (20 * (right - left) * (top - bottom)) / plan.finest ** 2);
  const interior: number[] = [];
  for (let i = 1; interior.length < 2 * wanted && i < attempts; i++) {
    const [x, y] = [left + (right - left) * draw(i, 0), bottom + (top - bottom) * draw(i, 1)];
    if (!domain.contains(x, y)) continue;
    const h = plan.spacing(x, y);
    if (draw(i, 2) < (plan.finest / h) ** 2 && isClear(domain, x, y, 0.4 * h)) interior.push(x, y);
  }
  return interior;
}

/** Boundary nodes and an advancing-front fill for any spacing. */
export function scatterNodes(domain: Domain, spacing: Spacing, expected: number, seed: number): NodeSet {
  const boundary = boundaryNodes(domain, spacing);
  const seeds = boundary.flatMap(({ point }) => point);
  return nodeSet(boundary, advancingFront({ region: domain, seeds, spacing, expected, seed }), domain.area);
}

function layOutNodes(domain: Domain, settings: NodeSettings, plan: NodePlan): NodeSet {
  const { layout, seed, points } = settings;
  if (points) return listedNodes(domain, points, plan.spacing);
  if (layout !== 'scattered') {
    const boundary = boundaryNodes(domain, plan.spacing);
    const interior =
      layout === 'grid'
        ? gridInterior(domain, plan.finest)
        : sampledInterior(domain, plan, settings, Math.round(plan.expected) - boundary.length);
    return nodeSet(boundary, interior, domain.area);
  }
  let best = scatterNodes(domain, plan.spacing, plan.expected, seed);
  const miss = ({ count }: NodeSet): number => Math.abs(count / plan.expected - 1);
  for (
    let retry = 0, scale = 1, last = best;
    retry < 3 && settings.spacing === undefined && miss(best) > 0.02;
    retry++
  ) {
    const corrected = (scale *= Math.sqrt(last.count / plan.expected));
    last = scatterNodes(domain, (x, y) => corrected * plan.spacing(x, y), plan.expected, seed);
    if (miss(last) < miss(best)) best = last;
  }
  return best;
}

export function generateNodes(
  domain: Domain,
  settings: NodeSettings,
  plan = planNodes(domain, settings),
): NodeSet {
  return editedNodes(domain, layOutNodes(domain, settings, plan), settings, plan.spacing);
}
