import type { Domain, Wall } from '../domain';
import { KdTree } from '../kdTree';
import { pointBetween, pointDistance, rightNormal } from '../shapes';
import { intervalOf } from '../spline';
import type { BoundaryNode, Side, Spacing } from './nodeSet';

/** A turn of more than 25 degrees is always a corner. */
const SHARP = Math.cos((25 * Math.PI) / 180);

export function sideOf({ curve, from, to, edgeIndex, normal }: Wall, share: number): Side {
  const [x, y] = rightNormal(curve.velocity(from + share * (to - from)));
  const agreement = x * normal[0] + y * normal[1];
  // The velocity vanishes at a cusp, and the chord's normal must do.
  return { edgeIndex, normal: agreement > 0 ? [x, y] : agreement < 0 ? [-x, -y] : normal };
}

export function isSharp(before: Wall, after: Wall): boolean {
  return before.normal[0] * after.normal[0] + before.normal[1] * after.normal[1] < SHARP;
}

/** Shapes meet at a corner, and so do long edges; the slight bends of a finely traced outline are passed over. */
export function isCorner(before: Wall, after: Wall, spacing: number): boolean {
  if (before.curve === after.curve && Math.abs(before.to - after.from) % 1 < 1e-12) return false;
  if (before.shape !== after.shape || before.curve.chords > 1) return true;
  return isSharp(before, after) || Math.max(before.length, after.length) > 1.5 * spacing;
}

/** Nodes at equal steps of the integral of ds / spacing along a run of walls, from its start and short of its end. */
function placeAlong(domain: Domain, run: Wall[], spacing: Spacing, fewest: number): BoundaryNode[] {
  const steps = [0];
  const pieces: { wall: Wall; from: number; to: number }[] = [];
  for (const wall of run) {
    for (let from = 0; from < 1;) {
      const stride = (0.5 * spacing(...pointBetween(wall.a, wall.b, from))) / wall.length;
      const to = Math.min(1, from + Math.max(1e-6, Math.min(stride, wall.curve.chords > 1 ? 1 : 1 / 8)));
      const middle = pointBetween(wall.a, wall.b, (from + to) / 2);
      steps.push(steps[pieces.length] + ((to - from) * wall.length) / spacing(...middle));
      pieces.push({ wall, from, to });
      from = to;
    }
  }
  const count = Math.max(fewest, Math.round(steps[pieces.length] + 1e-6));
  return Array.from({ length: count }, (_, k) => {
    const step = (k * steps[pieces.length]) / count;
    const i = intervalOf(steps, step);
    const { wall, from, to } = pieces[i];
    const share = from + ((to - from) * (step - steps[i])) / (steps[i + 1] - steps[i]);
    const point = wall.curve.at(wall.from + share * (wall.to - wall.from));
    const gap = (spacing(...point) * steps[pieces.length]) / count;
    const local = count > 1 ? gap : spacing(...point);
    return {
      point,
      anchor: domain.anchor(wall, share),
      spacing: local,
      loop: wall.loop,
      sides: [sideOf(wall, share)],
    };
  });
}

/** Drops each node within 0.4 spacings of the one before. Corners that all but coincide become one corner. */
function mergeCrowded(nodes: BoundaryNode[]): BoundaryNode[] {
  const kept: BoundaryNode[] = [];
  const gap = (a: BoundaryNode, b: BoundaryNode): number =>
    pointDistance(a.point, b.point) / Math.min(a.spacing, b.spacing);
  for (const node of nodes) {
    const last = kept.at(-1);
    if (!last || gap(last, node) >= 0.4) kept.push(node);
    else if (gap(last, node) < 0.05 && last.sides.length > 1) last.sides[0] = node.sides[0];
  }
  const [first, last] = [kept[0], kept[kept.length - 1]];
  if (kept.length > 1 && gap(last, first) < 0.4) {
    if (gap(last, first) < 0.05 && last.sides.length > 1) first.sides[1] = last.sides[1];
    kept.pop();
  }
  return kept;
}

function placeRound(domain: Domain, loop: Wall[], spacing: Spacing): BoundaryNode[] {
  const before = (i: number): Wall => loop[(i + loop.length - 1) % loop.length];
  const corners = loop.flatMap((wall, i) => (isCorner(before(i), wall, spacing(...wall.a)) ? [i] : []));
  // Even a hole smaller than the spacing keeps enough nodes to be felt.
  if (!corners.length) return placeAlong(domain, loop, spacing, 6);
  const twice = [...loop, ...loop];
  const nodes = corners.flatMap((start, k) => {
    const run = placeAlong(
      domain,
      twice.slice(start, corners[k + 1] ?? corners[0] + loop.length),
      spacing,
      corners.length < 3 ? 3 : 1,
    );
    run[0].sides.push(sideOf(before(start), 1));
    return run;
  });
  const merged = mergeCrowded(nodes.map((node) => ({ ...node, sides: [...node.sides] })));
  return merged.length >= 3 || nodes.length > 8 ? merged : nodes;
}

/** Where the boundary touches itself, two nodes can coincide; the lips of a slit keep both. */
function dropRepeats(domain: Domain, nodes: BoundaryNode[]): BoundaryNode[] {
  const tree = new KdTree(Float64Array.from(nodes.flatMap(({ point }) => point)));
  return nodes.filter((node, i) => {
    for (let k = tree.nearest(3, ...node.point) - 1; k >= 0; k--) {
      const other = nodes[tree.found[k]];
      const distance = Math.sqrt(tree.squares[k]);
      if (tree.found[k] >= i || distance > 1e-3 * node.spacing) continue;
      if (
        !domain.parts(...node.anchor, ...other.anchor) &&
        domain.contains(...pointBetween(node.anchor, other.anchor, 0.5))
      )
        return false;
    }
    return true;
  });
}

/** Nodes on the true curves, with one node at each corner. */
export function boundaryNodes(domain: Domain, spacing: Spacing): BoundaryNode[] {
  const nodes = domain.loops.flatMap((loop) => placeRound(domain, loop, spacing));
  return domain.isConvex ? nodes : dropRepeats(domain, nodes);
}
