import { curvePoints, shapeCurves } from '../../geometry/curves';
import { segmentCrossing, segmentDistance } from '../../geometry/segments';
import type { Outline, Point, Shape } from '../../geometry/shapes';
import { useScene } from '../state/sceneStore';

export interface ShapeLine {
  edge: number;
  points: Point[];
}

const cache = new WeakMap<Outline, { constants: unknown; lines: ShapeLine[] }>();

/** A shape's edges as polylines; none while its formula cannot be read. */
export function shapeLines(shape: Outline): ShapeLine[] {
  const { constants } = useScene.getState().scene;
  const kept = cache.get(shape);
  if (kept && (shape.shape !== 'polar' || kept.constants === constants)) return kept.lines;
  let lines: ShapeLine[];
  try {
    lines = shapeCurves({ name: '', ...shape }, 0, constants).map(({ edge, curve }) => ({
      edge,
      points: curvePoints(curve),
    }));
  } catch {
    lines = [];
  }
  cache.set(shape, { constants, lines });
  return lines;
}

/** The edge nearest to a point, if one is within reach. Later shapes win ties. */
export function edgeNear(
  shapes: readonly Shape[],
  point: Point,
  reach: number,
): { shape: Shape; edge: number } | undefined {
  let best: { shape: Shape; edge: number } | undefined;
  let least = reach;
  for (const shape of shapes) {
    for (const { edge, points } of shapeLines(shape)) {
      for (let i = 1; i < points.length; i++) {
        const distance = segmentDistance({ a: points[i - 1], b: points[i] }, point);
        if (distance <= least) [least, best] = [distance, { shape, edge }];
      }
    }
  }
  return best;
}

export function shapeHolds(shape: Outline, [x, y]: Point): boolean {
  let crossings = 0;
  for (const { points } of shapeLines(shape)) {
    for (let i = 1; i < points.length; i++) {
      const [a, b] = [points[i - 1], points[i]];
      const beyond = Math.max(x, a[0], b[0]) + Math.abs(a[1] - b[1]);
      if (segmentCrossing({ a, b }, x, y, beyond, y) >= 0) crossings++;
    }
  }
  return crossings % 2 === 1;
}
