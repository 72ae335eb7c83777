import type { Point } from '../geometry/shapes';
import { withChanges } from '../labs/paths';
import type { Scene } from '../labs/scene';

function except(points: Point[] = [], others: Point[] = []): Point[] {
  const places = new Set(others.map(String));
  return points.filter((point) => !places.has(String(point)));
}

export function withNode(scene: Scene, point: Point): Scene {
  return withChanges(scene, { 'nodes.added': [...except(scene.nodes.added, [point]), point] });
}

/** `point` is exactly where the node lies. */
export function withoutNode(scene: Scene, point: Point): Scene {
  const { added = [], removed } = scene.nodes;
  const others = except(added, [point]);
  return withChanges(
    scene,
    others.length < added.length
      ? { 'nodes.added': others.length ? others : undefined }
      : { 'nodes.removed': [...except(removed, [point]), point] },
  );
}

/** Where the node at a point has gone if the change between two scenes moved it, or undid its move. */
export function followedNode({ nodes: before }: Scene, { nodes: after }: Scene, point: Point): Point {
  const left = [...except(before.added, after.added), ...except(after.removed, before.removed)];
  const arrived = [...except(after.added, before.added), ...except(before.removed, after.removed)];
  return arrived.length === 1 && !except([point], left).length ? arrived[0] : point;
}
