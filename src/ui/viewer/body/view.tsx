import { useEffect, useState, type ReactNode, type RefObject } from 'react';
import { Vector3 } from 'three';
import type { Point } from '../../../geometry/shapes';
import { minus, norm, type Point3 } from '../../../geometry/space';
import { frameAxes } from '../../../labs/frame';
import { formatNumber } from '../../../math/format';
import { useShown } from '../../state/runStore';
import { useView } from '../../state/viewStore';
import { paintColourBar } from '../paint/axes';
import { ring, stroke, write, type Painter, type Pen } from '../paint/pen';
import { currentPicture, type Picture } from '../picture';
import { roundStep, tickLabel } from '../ticks';
import { MOST_PROBES } from './BodyProbes';
import { body, pixelOf, pixelUnder, touchAt, viewpoint } from './stage';

export { BodyProbes } from './BodyProbes';
export { showBody } from './stage';

const TRIAD = { left: 48, bottom: 84, arm: 26 };

function paintTriad(pen: Pen, picture: Picture): void {
  const { camera } = viewpoint;
  if (!camera || !picture.shown) return;
  const { matrixWorldInverse } = camera;
  frameAxes(picture.shown.frame).forEach((name, axis) => {
    const { x, y } = new Vector3().setComponent(axis, 1).transformDirection(matrixWorldInverse);
    const at = (length: number): Point => [
      TRIAD.left + length * x,
      picture.transform.height - TRIAD.bottom - length * y,
    ];
    pen.beginPath();
    pen.moveTo(...at(0));
    pen.lineTo(...at(TRIAD.arm));
    stroke(pen, picture.palette.muted, 1.5);
    write(pen, picture, name, at(TRIAD.arm + 10), 'center', true);
  });
}

/** A probe that the body hides has a dashed ring. */
function paintProbes(pen: Pen, picture: Picture): void {
  const { shown, field, palette, transform } = picture;
  const size = [transform.width, transform.height] as const;
  for (const { x, y, z, ...readings } of shown?.frame.probes.slice(0, MOST_PROBES) ?? []) {
    const place: Point3 = [x, y, z];
    const pixel = pixelOf(place, size);
    if (!pixel) continue;
    const front = touchAt(pixel, size);
    const isHidden = !!front && !front.isGlass && norm(minus(front.place, place)) > 0.05 * body.radius;
    pen.beginPath();
    ring(pen, pixel, 5);
    if (!isHidden) stroke(pen, palette.canvas, 4);
    stroke(pen, palette.ink, 1.5, isHidden ? [2, 3] : []);
    const name = field && field.name in readings ? field.name : Object.keys(readings)[0];
    write(
      pen,
      picture,
      `${name} = ${formatNumber(readings[name], 6)}`,
      [pixel[0] + 10, pixel[1] - 10],
      'left',
      !isHidden,
    );
  }
}

export const BODY_PAINTERS: Painter[] = [paintProbes, paintTriad, paintColourBar];

/** The place and the value under the pointer. */
export function BodyReadout({ stage }: { stage: RefObject<HTMLElement | null> }): ReactNode {
  useShown();
  useView((view) => view.field);
  const [pointer, setPointer] = useState<Point>();
  useEffect(() => {
    const element = stage.current;
    if (!element) return undefined;
    const listening = new AbortController();
    const follow = (event: PointerEvent): void =>
      setPointer(event.buttons ? undefined : pixelUnder(event, element));
    element.addEventListener('pointermove', follow, listening);
    element.addEventListener('pointerup', follow, listening);
    // A finger leaves as it lifts, and its reading should stay.
    element.addEventListener(
      'pointerleave',
      ({ pointerType }) => pointerType !== 'touch' && setPointer(undefined),
      listening,
    );
    return () => listening.abort();
  }, [stage]);
  if (!pointer) return null;
  const picture = currentPicture();
  body.update(picture, devicePixelRatio);
  const touch = touchAt(pointer, picture.view.size);
  if (!touch) return null;
  const step = roundStep(body.radius / 500);
  const label = (part: number): string => tickLabel(step * Math.round(part / step), step);
  return (
    <output className="readout" aria-live="off">
      {touch.place.map((part, axis) => `${'xyz'[axis]} ${label(part)}`).join(', ')}
      {touch.value !== undefined && (
        <b>
          {picture.field?.name} {formatNumber(touch.value)}
        </b>
      )}
    </output>
  );
}
