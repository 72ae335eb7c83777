import { compilePlanar } from '../../formula/compile';
import { readFormula } from '../../formula/resolve';
import { UserError } from '../../math/errors';
import { formatNumber, formatPoint } from '../../math/format';
import { radicalInverse } from '../../math/random';
import { coversEdge, type Domain, type Wall } from '../domain';
import { KdTree } from '../kdTree';
import { pointBetween } from '../shapes';
import type { Spacing } from './nodeSet';

/** Spacing `factor` times finer on an edge, easing back over `width` (a fifth of the domain, unless given). */
export interface Refinement {
  on: string;
  edge?: number;
  factor: number;
  width?: number;
  /** Only toward the ends of its edges. */
  corners?: boolean;
}

export function typedSpacing(typed: number | string, constants: Record<string, number>): Spacing {
  const subject = { path: 'nodes.spacing', name: 'the spacing' };
  const formula = compilePlanar(readFormula(String(typed), { variables: ['x', 'y'], constants }, subject));
  return (x, y) => {
    const value = formula(x, y);
    if (value > 0 && value < Infinity) return value;
    const found = Number.isFinite(value) ? formatNumber(value) : 'undefined';
    throw new UserError(`The spacing must be positive, but is ${found} at ${formatPoint(x, y)}.`, {
      ...subject,
      point: [x, y],
    });
  };
}

/** Interleaved: where one edge ends and another starts, if either is covered. */
function cornersOf({ loops }: Domain, covers: (wall: Wall) => boolean): number[] {
  return loops.flatMap((loop) =>
    loop.flatMap((wall, i) => {
      const next = loop[(i + 1) % loop.length];
      return wall.edgeIndex !== next.edgeIndex && (covers(wall) || covers(next)) ? wall.b : [];
    }),
  );
}

/** The factor, at most 1, by which refinements shrink the spacing. */
export function refinedShare(domain: Domain, refinements: readonly Refinement[]): Spacing {
  const zones = refinements.map((refinement) => {
    const width = refinement.width ?? domain.size / 5;
    const step = refinement.corners ? 0 : Math.max(width / 20, domain.size / 4000);
    const covers = ({ edgeIndex }: Wall): boolean => coversEdge(refinement, domain.edges[edgeIndex]);
    const samples = refinement.corners
      ? cornersOf(domain, covers)
      : domain.walls.segments.filter(covers).flatMap(({ a, b, length }) => {
          const count = Math.ceil(length / step);
          return Array.from({ length: count + 1 }, (_, i) => pointBetween(a, b, i / count)).flat();
        });
    return { tree: new KdTree(Float64Array.from(samples)), width, step, finest: 1 / refinement.factor };
  });
  return (x, y) => {
    let share = 1;
    for (const { tree, width, step, finest } of zones) {
      // Within half a step of a sample counts as on the edge.
      share = Math.min(share, finest + ((1 - finest) * Math.max(0, tree.distance(x, y) - step / 2)) / width);
    }
    return share;
  };
}

export interface SpacingTotals {
  /** The integrals of 1 / h^2 over the domain and of 1 / h along its boundary. */
  cells: number;
  steps: number;
  finest: number;
}

/** Estimates from a few thousand samples, so that a request can be sized or refused before any node is placed. */
export function spacingTotals(domain: Domain, spacing: Spacing): SpacingTotals {
  const { left, bottom, right, top } = domain.bounds;
  let [steps, finest, inside, density] = [0, Infinity, 0, 0];
  for (const { a, b, length } of domain.walls.segments) {
    const count = Math.ceil((500 * length) / domain.perimeter);
    for (let i = 0; i < count; i++) {
      const h = spacing(...pointBetween(a, b, (i + 0.5) / count));
      steps += length / count / h;
      finest = Math.min(finest, h);
    }
  }
  for (let i = 1; inside < 2000 && i < 50_000; i++) {
    const [x, y] = [
      left + (right - left) * radicalInverse(i, 2),
      bottom + (top - bottom) * radicalInverse(i, 3),
    ];
    if (!domain.contains(x, y)) continue;
    const h = spacing(x, y);
    inside++;
    density += h ** -2;
    finest = Math.min(finest, h);
  }
  return { cells: domain.area * (inside ? density / inside : finest ** -2), steps, finest };
}
