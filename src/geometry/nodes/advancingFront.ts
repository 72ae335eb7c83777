import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { seededRandom } from '../../math/random';
import type { Bounds } from '../shapes';
import { MAX_NODES, type Spacing } from './nodeSet';

/** Nodes per square spacing that the fill reaches, measured on a large disc. */
export const FRONT_DENSITY = 0.88;

/** Directions tried round each node. Two steps make 65 degrees, just enough for both to be accepted. */
const DIRECTIONS = 11;
const [STEP_COS, STEP_SIN] = [Math.cos((2 * Math.PI) / DIRECTIONS), Math.sin((2 * Math.PI) / DIRECTIONS)];

export interface FillOptions {
  region: { bounds: Bounds; contains(x: number, y: number): boolean };
  /** Interleaved coordinates of the nodes already placed. */
  seeds: ArrayLike<number>;
  /** How many of the first seeds grow; the rest only keep new nodes away. All, unless given. */
  growing?: number;
  spacing: Spacing;
  /** About how many nodes there will be; it only sizes the search grid. */
  expected: number;
  seed: number;
}

/**
 * Fills a region from its seeds (Slak and Kosec, SIAM J. Sci. Comput., 2019): each node in turn offers candidates one
 * spacing away, and those that keep that distance from all nodes join the queue. Returns the new nodes.
 */
export function advancingFront({
  region,
  seeds,
  growing,
  spacing,
  expected,
  seed,
}: FillOptions): Float64Array {
  const { left, bottom, right, top } = region.bounds;
  const cell = Math.sqrt(((right - left) * (top - bottom)) / Math.min(expected, MAX_NODES));
  const columns = Math.min(4096, Math.ceil((right - left) / cell));
  const rows = Math.min(4096, Math.ceil((top - bottom) / cell));
  const [perWidth, perHeight] = [columns / (right - left), rows / (top - bottom)];
  const columnOf = (x: number): number => Math.max(0, Math.min(columns - 1, ((x - left) * perWidth) | 0));
  const rowOf = (y: number): number => Math.max(0, Math.min(rows - 1, ((y - bottom) * perHeight) | 0));

  // Each cell heads a linked list of its nodes.
  const heads = new Int32Array(columns * rows).fill(-1);
  let links = new Int32Array(Math.ceil(1.1 * expected) + seeds.length);
  let points = new Float64Array(2 * links.length);
  let count = 0;
  const insert = (x: number, y: number): void => {
    if (count === links.length) {
      if (count > 1.2 * MAX_NODES) {
        throw new UserError(`The spacing asks for more than the limit of ${formatCount(MAX_NODES)} nodes.`, {
          path: 'nodes.spacing',
        });
      }
      const [oldLinks, oldPoints] = [links, points];
      (links = new Int32Array(Math.ceil(1.3 * count))).set(oldLinks);
      (points = new Float64Array(2 * links.length)).set(oldPoints);
    }
    const home = rowOf(y) * columns + columnOf(x);
    points[2 * count] = x;
    points[2 * count + 1] = y;
    links[count] = heads[home];
    heads[home] = count++;
  };
  for (let i = 0; i < seeds.length; i += 2) insert(seeds[i], seeds[i + 1]);

  const random = seededRandom(seed);
  const seedCount = count;
  // Offsets, in spacings, of the nodes near enough to block a candidate. Seeds closer than this allows are rare.
  const near = new Float64Array(4096);
  for (let node = 0; node < count; node++) {
    if (node < seedCount && node >= (growing ?? seedCount)) continue;
    const x = points[2 * node];
    const y = points[2 * node + 1];
    const h = spacing(x, y);
    const perSpacing = 1 / h;
    const first = columnOf(x - 2 * h);
    const last = columnOf(x + 2 * h);
    let nearEnd = 0;
    for (let row = rowOf(y - 2 * h), lastRow = rowOf(y + 2 * h); row <= lastRow; row++) {
      for (let home = row * columns + first; home <= row * columns + last; home++) {
        for (
          let other = heads[home];
          other >= 0 && nearEnd < near.length - 2 * DIRECTIONS;
          other = links[other]
        ) {
          const dx = (near[nearEnd] = (points[2 * other] - x) * perSpacing);
          const dy = (near[nearEnd + 1] = (points[2 * other + 1] - y) * perSpacing);
          nearEnd += 2 * +(dx * dx + dy * dy < 4);
        }
      }
    }
    const angle = 2 * Math.PI * random();
    let cos = Math.cos(angle);
    let sin = Math.sin(angle);
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      // Testing all of them is quicker than a branch that would leave early.
      let blocked = 0;
      for (let i = 0; i < nearEnd; i += 2) {
        const dx = near[i] - cos;
        const dy = near[i + 1] - sin;
        blocked |= +(dx * dx + dy * dy <= 1 - 1e-6);
      }
      if (!blocked && region.contains(x + h * cos, y + h * sin)) {
        insert(x + h * cos, y + h * sin);
        near[nearEnd++] = cos;
        near[nearEnd++] = sin;
      }
      const turned = cos * STEP_COS - sin * STEP_SIN;
      sin = sin * STEP_COS + cos * STEP_SIN;
      cos = turned;
    }
  }
  return points.slice(2 * seedCount, 2 * count);
}
