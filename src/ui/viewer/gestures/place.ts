import { withChanges } from '../../../labs/paths';
import { useRun } from '../../state/runStore';
import { drawnScene, editScene, setDragging, useScene } from '../../state/sceneStore';
import { probePlace } from '../handles';
import { currentPlot } from '../plotting';
import { snapped, type Gesture, type Pointer } from './gesture';
import { pan } from './pan';
import { dragHandle, handleUnder } from './select';

/** Adds one of the lab's own things where the press is, and aims it along the drag. */
export const place: Gesture = (start) => {
  const handle = handleUnder(start);
  if (handle) return dragHandle(handle);
  if (currentPlot()?.isLabs === false) return pan(start);
  const scene = drawnScene();
  const add = (toward?: Pointer): void =>
    editScene(() =>
      withChanges(scene, useRun.getState().lab?.placing?.add(scene, snapped(start), toward?.point) ?? {}),
    );
  return {
    move(pointer) {
      if (!useScene.getState().dragging) setDragging('shape');
      add(pointer);
    },
    click: () => add(),
  };
};

export const probe: Gesture = (start) => {
  const handle = handleUnder(start);
  if (handle) return dragHandle(handle);
  const point = probePlace(snapped(start));
  return { click: () => editScene((scene) => ({ ...scene, probes: [...scene.probes, point] })) };
};
