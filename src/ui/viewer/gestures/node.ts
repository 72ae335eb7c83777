import { nearestPoint, pointAt } from '../../../geometry/nearestPoint';
import { BOUNDARY_CLEARANCE } from '../../../geometry/nodes/edited';
import { segmentDistance } from '../../../geometry/segments';
import { pointDistance, type Point } from '../../../geometry/shapes';
import type { Frame } from '../../../labs/frame';
import { followedNode, withNode, withoutNode } from '../../../scene/nodeEdits';
import { inspectNear } from '../../state/driver';
import { notify } from '../../state/notices';
import { shown } from '../../state/runStore';
import { editScene, setDragging, useScene } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { roundTo } from '../ticks';
import { valueAt } from '../valueAt';
import { pitchFor, type Drag, type Gesture, type Pointer } from './gesture';
import { pan } from './pan';

/** Whether a node can go here: on the triangles, and half as far again from the boundary as the solver demands. */
function hasRoom(frame: Frame, point: Point): boolean {
  if (valueAt(frame, frame.fields[0].values, point) === undefined) return false;
  const rim = frame.points.subarray(0, 2 * frame.boundaryCount);
  const nearest = nearestPoint(rim, point);
  const others = rim.filter((_, i) => i >> 1 !== nearest);
  const corner = pointAt(rim, nearest);
  const clearance =
    1.5 * BOUNDARY_CLEARANCE * pointDistance(corner, pointAt(others, nearestPoint(others, corner)));
  return (frame.outline ?? []).every(({ points }) => {
    for (let i = 1; 2 * i < points.length; i++)
      if (segmentDistance({ a: pointAt(points, i - 1), b: pointAt(points, i) }, point) < clearance)
        return false;
    return true;
  });
}

/** To about a pixel: snapping to the grid would put nodes on top of each other. */
function placeOf(pointer: Pointer): Point {
  const pitch = pitchFor({ ...pointer, isFree: true });
  return [roundTo(pointer.point[0], pitch), roundTo(pointer.point[1], pitch)];
}

/** An evolving run places nodes afresh as it goes, so edits would not last. Says so. */
function keepsEdits({ time }: Frame): boolean {
  if (time !== undefined)
    notify({ text: 'This run places its own nodes at each step, so they cannot be edited.' });
  return time === undefined;
}

/** Where an interior node is in the present scene, which may be ahead of the picture. Says why a boundary node stays. */
function editable(node: number): Point | undefined {
  const now = shown();
  if (!now || !keepsEdits(now.frame)) return undefined;
  if (node >= now.frame.boundaryCount)
    return followedNode(now.scene, useScene.getState().scene, pointAt(now.frame.points, node));
  notify({ text: 'Boundary nodes follow the shapes; only interior nodes can be moved or deleted.' });
  return undefined;
}

function deleteNode(node: number): void {
  const point = editable(node);
  if (!point) return;
  if (useView.getState().inspection?.node === node) useView.setState({ inspection: undefined });
  editScene((scene) => withoutNode(scene, point));
}

export function deleteInspected(): void {
  const { inspection } = useView.getState();
  if (inspection) deleteNode(inspection.node);
}

export function nudgeInspected([dx, dy]: Point): void {
  const [{ inspection }, now] = [useView.getState(), shown()];
  if (!inspection || !now) return;
  const from = editable(nearestPoint(now.frame.points, inspection.point));
  const to: Point | undefined = from && [from[0] + dx, from[1] + dy];
  if (from && to && hasRoom(now.frame, to))
    editScene((scene) => withNode(withoutNode(scene, from), to), 'nudge');
}

function dragNode(frame: Frame, node: number): Drag {
  const { scene } = useScene.getState();
  let held: { from?: Point } | undefined;
  return {
    move(pointer) {
      if (!held) {
        held = { from: editable(node) };
        // As a slider, because a dragged shape is solved on fewer nodes.
        setDragging('slider');
        if (!useView.getState().inspection) void inspectNear(pointAt(frame.points, node));
      }
      const [{ from }, to] = [held, placeOf(pointer)];
      if (from && hasRoom(frame, to)) editScene(() => withNode(withoutNode(scene, from), to));
    },
    end: () => setDragging(undefined),
  };
}

/** A drag moves the node under it, or else pans. A click inspects, adds or deletes, as chosen. */
export const editNode: Gesture = (start) => {
  const frame = shown()?.frame;
  if (!frame) return pan(start);
  const node = nearestPoint(frame.points, start.point);
  const isOnNode = pointDistance(pointAt(frame.points, node), start.point) < 1.3 * start.reach;
  return {
    ...(isOnNode ? dragNode(frame, node) : pan(start)),
    click() {
      const { nodeAction } = useView.getState();
      if (nodeAction === 'move') return void inspectNear(start.point);
      if (!keepsEdits(frame)) return;
      if (nodeAction === 'delete') {
        if (isOnNode) deleteNode(node);
      } else if (hasRoom(frame, placeOf(start))) editScene((scene) => withNode(scene, placeOf(start)));
      else notify({ text: 'A new node must lie inside the domain, clear of its boundary.' });
    },
  };
};
