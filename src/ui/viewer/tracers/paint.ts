import { TRACERS, overField, showsLayer } from '../paint/annotations';
import { trace, type Pen } from '../paint/pen';
import type { Picture } from '../picture';
import { Swarm } from './Swarm';

export function showsTracers({ view, field }: Picture): boolean {
  return !!field && !view.isSurface && showsLayer(view, TRACERS);
}

/** Each is a dot with a faint tail. Round ends and one long path would be slow without a graphics card. */
export function paintTracers(pen: Pen, picture: Picture, swarm: Swarm): void {
  const colour = overField(picture);
  Object.assign(pen, { strokeStyle: `${colour}a0`, fillStyle: colour, lineWidth: 1, lineCap: 'butt' });
  for (const tracer of swarm.tracers) {
    pen.beginPath();
    trace(pen, picture, swarm.tail(tracer));
    pen.stroke();
    const [x, y] = picture.transform.toPixel([tracer.x, tracer.y]);
    pen.fillRect(x - 1.25, y - 1.25, 2.5, 2.5);
  }
}

let exported: { swarm?: Swarm; time: number } = { time: 0 };

/** Exports have a swarm of their own, which drifts from each frame of a film to the next. */
export function paintExportedTracers(pen: Pen, picture: Picture): void {
  const frame = picture.shown?.frame;
  const swarm = frame && showsTracers(picture) ? Swarm.of(frame, exported.swarm) : undefined;
  const time = frame?.time ?? 0;
  swarm?.drift(time - exported.time);
  exported = { swarm, time };
  if (swarm) paintTracers(pen, picture, swarm);
}
