import { pointBetween, pointDistance, type Point } from '../../../geometry/shapes';
import { editScene, setDragging, useScene } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { panBy, zoomBy } from '../camera';
import { chosenTool } from '../tools';
import { hideCrosshair } from './crosshair';
import { pointerAt, type Drag, type Pointer } from './gesture';
import { pan } from './pan';
import { handleUnder } from './select';

/** How far a press may wander and still be a click. */
export const CLICK_PIXELS = { mouse: 4, touch: 9 };

/** Turns mouse, pen and touch events on the flat picture into the present tool's gesture, or a pinch. */
export function listenToPointers(stage: HTMLElement): () => void {
  const pressed = new Map<number, Point>();
  let active: { drag: Drag; start: Point; hasMoved: boolean } | undefined;

  function pointerOf(event: MouseEvent): Pointer {
    const { left, top } = stage.getBoundingClientRect();
    const pixel: Point = [event.clientX - left, event.clientY - top];
    const isTouch = (event as PointerEvent).pointerType === 'touch';
    return pointerAt(pixel, isTouch, event.altKey);
  }

  function settle(): void {
    active = undefined;
    if (useScene.getState().dragging) setDragging(undefined);
  }

  function press(event: PointerEvent): void {
    if (event.button === 2) return;
    hideCrosshair();
    const pointer = pointerOf(event);
    stage.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointer.pixel);
    settle();
    if (pressed.size > 1) return;
    const tool = chosenTool();
    active = {
      drag: (event.button === 1 || !tool ? pan : tool.gesture)(pointer),
      start: pointer.pixel,
      hasMoved: false,
    };
  }

  function move(event: PointerEvent): void {
    const pointer = pointerOf(event);
    const before = pressed.get(event.pointerId);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (before) pressed.set(event.pointerId, pointer.pixel);
    if (before && other) {
      panBy([(pointer.pixel[0] - before[0]) / 2, (pointer.pixel[1] - before[1]) / 2]);
      zoomBy(
        (pointDistance(pointer.pixel, other) + 1) / (pointDistance(before, other) + 1),
        pointBetween(pointer.pixel, other, 0.5),
      );
      return;
    }
    useView.setState({ pointer: pointer.point });
    if (!active) return;
    active.hasMoved ||=
      pointDistance(active.start, pointer.pixel) >
      CLICK_PIXELS[event.pointerType === 'touch' ? 'touch' : 'mouse'];
    if (active.hasMoved) active.drag.move?.(pointer);
  }

  function release(event: PointerEvent): void {
    pressed.delete(event.pointerId);
    if (event.type === 'pointerup') active?.drag[active.hasMoved ? 'end' : 'click']?.(pointerOf(event));
    settle();
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    zoomBy(
      Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : event.ctrlKey ? 0.01 : 0.0015)),
      pointerOf(event).pixel,
    );
  }

  function removeHandle(event: MouseEvent): void {
    const remove = handleUnder(pointerOf(event))?.remove;
    if (remove && useView.getState().tool === 'select') editScene(remove);
  }

  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  stage.addEventListener('pointerdown', press, options);
  stage.addEventListener('pointermove', move, options);
  stage.addEventListener('pointerup', release, options);
  stage.addEventListener('pointercancel', release, options);
  stage.addEventListener('pointerleave', () => useView.setState({ pointer: undefined }), options);
  stage.addEventListener('blur', hideCrosshair, options);
  stage.addEventListener('wheel', wheel, options);
  stage.addEventListener('dblclick', removeHandle, options);
  return () => listening.abort();
}
