import { pointDistance, type Shape } from '../../../geometry/shapes';
import { movedShape, withShape } from '../../../scene/edits';
import { inspectNear } from '../../state/driver';
import { isOffered } from '../../state/hidden';
import { useRun } from '../../state/runStore';
import { drawnScene, editScene, setDragging, useScene } from '../../state/sceneStore';
import { NODES_VIEW, useView } from '../../state/viewStore';
import { transformOf } from '../camera';
import { sceneHandles, type SceneHandle } from '../handles';
import { currentPlot, plotter } from '../plotting';
import { edgeNear, shapeHolds } from '../shapeLines';
import { roundTo } from '../ticks';
import { pitchFor, snapped, type Drag, type Gesture, type Pointer } from './gesture';
import { pan } from './pan';

export function handleUnder({ pixel, reach }: Pointer): SceneHandle | undefined {
  const transform = transformOf();
  const handles = sceneHandles(
    drawnScene(),
    useRun.getState().lab,
    useView.getState().selection?.shape,
    transform,
  );
  const distance = (handle: SceneHandle): number => pointDistance(transform.toPixel(handle.point), pixel);
  return handles
    .filter((handle) => distance(handle) < 1.3 * reach * transform.scale)
    .sort((a, b) => distance(a) - distance(b))[0];
}

function startEditing(): void {
  if (!useScene.getState().dragging) setDragging('shape');
}

export function dragHandle(handle: SceneHandle): Drag {
  const owner = useView.getState().selection?.shape;
  return {
    move(pointer) {
      startEditing();
      editScene(() => handle.move(handle.kind === 'resize' ? pointer.point : snapped(pointer, owner)));
    },
    click: () => handle.selects && useView.setState({ selection: handle.selects }),
  };
}

function dragShape(shape: Shape, start: Pointer): Drag {
  const scene = drawnScene();
  return {
    move(pointer) {
      startEditing();
      const shift = (axis: number): number =>
        roundTo(pointer.point[axis] - start.point[axis], pitchFor(pointer));
      editScene(() => withShape(scene, shape.name, movedShape(shape, [shift(0), shift(1)])));
    },
  };
}

/** Handles first, then edges, then shapes. The first shape moves only once selected, so that dragging it can pan. */
export const select: Gesture = (start) => {
  const handle = handleUnder(start);
  if (handle) return dragHandle(handle);
  if (currentPlot()) return { ...pan(start), click: plotter()?.clickPlot };
  const { selection, field, instrument } = useView.getState();
  const uses = useRun.getState().lab?.uses ?? [];
  const shapes = uses.includes('domain') ? drawnScene().domain : [];
  const onEdge = edgeNear(shapes, start.point, start.reach);
  const shape = onEdge?.shape ?? shapes.findLast((other) => shapeHolds(other, start.point));
  const isEditable = isOffered('domain');
  const moves = isEditable && shape && (shape !== shapes[0] || shape.name === selection?.shape);
  return {
    ...(moves ? dragShape(shape, start) : pan(start)),
    click() {
      if (shape && (field === NODES_VIEW || instrument === 'matrix' || instrument === 'cardinal')) {
        void inspectNear(start.point);
        if (!onEdge) return useView.setState({ selection: undefined });
      } else useView.setState({ inspection: undefined });
      if (!isEditable) return;
      useView.setState({
        selection: shape && { shape: shape.name, edge: uses.includes('boundary') ? onEdge?.edge : undefined },
      });
    },
  };
};
