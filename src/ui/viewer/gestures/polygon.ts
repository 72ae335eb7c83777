import { pointDistance } from '../../../geometry/shapes';
import { useView } from '../../state/viewStore';
import { snapped, type Gesture, type Pointer } from './gesture';
import { addShape } from './newShape';

export function finishPolygon(): void {
  const { draft } = useView.getState();
  if (draft?.shape === 'polygon' && draft.points.length >= 3) addShape(draft);
}

/** A click on the first corner, or a second on the last, closes the polygon. */
function addCorner(pointer: Pointer): void {
  const { draft } = useView.getState();
  const points = draft?.shape === 'polygon' ? draft.points : [];
  const closes = [...points.slice(0, 1), ...points.slice(-1)].some(
    (corner) => pointDistance(corner, pointer.point) < 1.3 * pointer.reach,
  );
  if (closes) finishPolygon();
  else useView.setState({ draft: { shape: 'polygon', points: [...points, snapped(pointer)] } });
}

export const polygon: Gesture = () => ({ click: addCorner, end: addCorner });
