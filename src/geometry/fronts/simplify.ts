import { Domain, type Wall } from '../domain';
import { segmentDistance } from '../segments';
import type { Point, Shape } from '../shapes';

/** The ends of the longest runs of walls that stray from a chord by no more than `tolerance`. */
function keptVertices(loop: readonly Wall[], tolerance: number): Point[] {
  const kept = [loop[0].a];
  for (let start = 0, end = 1; end < loop.length; end++) {
    const chord = { a: loop[start].a, b: loop[end].b };
    if (loop.slice(start, end).every(({ b }) => segmentDistance(chord, b) <= tolerance)) continue;
    kept.push(loop[end].a);
    start = end;
  }
  return kept.length < 3 ? loop.map(({ a }) => a) : kept;
}

/** The domain with fewer, longer walls, which makes the many wall tests of a moving front cheap. */
export function simplified(domain: Domain, tolerance: number): Domain {
  const outlines = domain.loops.map((loop) => ({
    points: keptVertices(loop, tolerance),
    area: loop.reduce((total, { a, b }) => total + ((a[0] + b[0]) / 2) * (b[1] - a[1]), 0),
  }));
  if (outlines.flatMap(({ points }) => points).length > 0.8 * domain.walls.segments.length) return domain;
  // Largest first, so that each hole is cut from the piece round it.
  const shapes = outlines
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area))
    .map(({ points, area }, i): Shape => {
      return { name: `loop ${i}`, shape: 'polygon', points, op: area > 0 ? 'add' : 'subtract' };
    });
  return new Domain(shapes);
}
