import { create } from 'zustand';
import type { Point } from '../../../geometry/shapes';
import { clamp } from '../../../math/vector';
import { setDragging, useScene } from '../../state/sceneStore';
import { useView } from '../../state/viewStore';
import { panBy } from '../camera';
import { chosenTool } from '../tools';
import { pointerAt, type Drag } from './gesture';

/** The keyboard's pointer, in CSS pixels of the picture. `held` is the drag that it has begun. */
export const useCrosshair = create<{ pixel?: Point; held?: { drag: Drag; hasMoved: boolean } }>(() => ({}));

const EDGE_PIXELS = 12;

function letGo(): void {
  useCrosshair.setState({ held: undefined });
  if (useScene.getState().dragging === 'shape') setDragging(undefined);
}

export function hideCrosshair(): void {
  const { pixel, held } = useCrosshair.getState();
  if (!pixel) return;
  if (held) letGo();
  useCrosshair.setState({ pixel: undefined });
  useView.setState({ pointer: undefined, ...(held && { draft: undefined }) });
}

/** It starts at the centre, and pans the picture when it is pushed against an edge. */
export function moveCrosshair(shift: Point): void {
  const { size } = useView.getState();
  const { pixel: from = [size[0] / 2, size[1] / 2], held } = useCrosshair.getState();
  const wanted = from.map((value, axis) => value + shift[axis]);
  const pixel = wanted.map((value, axis) => clamp(value, EDGE_PIXELS, size[axis] - EDGE_PIXELS)) as Point;
  if (pixel.some((value, axis) => value !== wanted[axis]))
    panBy([pixel[0] - wanted[0], pixel[1] - wanted[1]]);
  const pointer = pointerAt(pixel);
  useCrosshair.setState({ pixel, held: held && { ...held, hasMoved: true } });
  useView.setState({ pointer: pointer.point });
  held?.drag.move?.(pointer);
}

/** Clicks, or ends the drag in hand. It begins a drag if asked to, or if the tool has no use for a click. */
export function pressCrosshair(holds: boolean): void {
  const { pixel, held } = useCrosshair.getState();
  if (!pixel) return moveCrosshair([0, 0]);
  const pointer = pointerAt(pixel);
  if (held) {
    held.drag[held.hasMoved ? 'end' : 'click']?.(pointer);
    return letGo();
  }
  const tool = chosenTool();
  const drag = tool?.gesture(pointer) ?? {};
  if (holds || !drag.click || tool?.id === 'profile')
    useCrosshair.setState({ held: { drag, hasMoved: false } });
  else drag.click(pointer);
}
