import { pointAt } from '../../../geometry/nearestPoint';
import type { Picture } from '../picture';
import { ring, stroke, trace, write, type Pen } from './pen';

/** More would blacken the picture. */
const MOST_DOTS = 20_000;

/** The nodes over a field that has finer triangles of its own, and a ring round the node that it belongs to. */
export function paintNodes(
  pen: Pen,
  { nodes = new Float64Array(0), shown, view, transform, palette }: Picture,
): void {
  pen.beginPath();
  for (let i = 0; 2 * i < nodes.length && nodes.length <= 2 * MOST_DOTS; i++)
    ring(pen, transform.toPixel(pointAt(nodes, i)), nodes.length > 2000 ? 1 : 1.8);
  pen.fillStyle = shown?.frame.dimension === 1 ? palette.ink : '#1b233080';
  pen.fill();
  if (view.instrument !== 'cardinal' || !view.inspection) return;
  pen.beginPath();
  ring(pen, transform.toPixel(view.inspection.point), 4);
  stroke(pen, palette.canvas, 3);
  stroke(pen, palette.ink, 1.2);
}

export function paintProfile(pen: Pen, picture: Picture): void {
  const { view, transform, palette } = picture;
  if (view.instrument !== 'profile' || !view.profile) return;
  const ends = view.profile.map(transform.toPixel);
  pen.beginPath();
  trace(pen, picture, view.profile.flat());
  for (const end of ends) ring(pen, end, 4);
  stroke(pen, palette.canvas, 4);
  stroke(pen, palette.ink, 1.6);
  ends.forEach(([x, y], i) => write(pen, picture, 'AB'[i], [x, y - 14], 'center', true));
}
