import { useEffect, useState, type ReactNode, type RefObject } from 'react';
import { Raycaster, Vector2, Vector3, type Camera, type Object3D } from 'three';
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
import { BodyObject, type Touch } from './BodyObject';

const TRIAD = { left: 48, bottom: 84, arm: 26 };
const MOST_PROBES = 12;

const body = new BodyObject();
let camera: Camera | undefined;

/** Brings the body up to date with a picture, in the scene that `seenBy` is about to render. */
export function showBody(scene: Object3D, seenBy: Camera, picture: Picture, pixelRatio: number): void {
  camera = seenBy;
  if (body.parent !== scene) scene.add(body);
  body.update(picture, pixelRatio);
}

/** The picture runs from -1 to 1, across and up. */
function touchAt({ x, y }: { x: number; y: number }): Touch | undefined {
  if (!camera || !body.visible) return undefined;
  const ray = new Raycaster();
  ray.setFromCamera(new Vector2(x, y), camera);
  return body.touch(ray);
}

function paintTriad(pen: Pen, picture: Picture): void {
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
  if (!camera || !shown) return;
  for (const reading of shown.frame.probes.slice(0, MOST_PROBES)) {
    const place: Point3 = [reading.x, reading.y, reading.z];
    const seen = body.toScene(place).project(camera);
    if (seen.z > 1) continue;
    const front = touchAt(seen)?.place ?? place;
    const isHidden = norm(minus(front, place)) > 0.05 * body.radius;
    const [x, y] = [(transform.width * (1 + seen.x)) / 2, (transform.height * (1 - seen.y)) / 2];
    pen.beginPath();
    ring(pen, [x, y], 5);
    if (!isHidden) stroke(pen, palette.canvas, 4);
    stroke(pen, palette.ink, 1.5, isHidden ? [2, 3] : []);
    const value = field && reading[field.name];
    if (value !== undefined) write(pen, picture, formatNumber(value), [x + 10, y], 'left', !isHidden);
  }
}

export const BODY_PAINTERS: Painter[] = [paintProbes, paintTriad, paintColourBar];

/** The place and the value under the pointer. */
export function BodyReadout({ stage }: { stage: RefObject<HTMLElement | null> }): ReactNode {
  useShown();
  useView((view) => view.field);
  const [pointer, setPointer] = useState<{ x: number; y: number }>();
  useEffect(() => {
    const element = stage.current;
    if (!element) return undefined;
    const listening = new AbortController();
    const follow = ({ clientX, clientY, buttons }: PointerEvent): void => {
      const { left, top, width, height } = element.getBoundingClientRect();
      const at = { x: (2 * (clientX - left)) / width - 1, y: 1 - (2 * (clientY - top)) / height };
      setPointer(buttons ? undefined : at);
    };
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
  const touch = touchAt(pointer);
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
