import { Raycaster, Vector2, type Camera, type Object3D } from 'three';
import type { Point } from '../../../geometry/shapes';
import type { Point3 } from '../../../geometry/space';
import type { Picture } from '../picture';
import { BodyObject, type Touch } from './BodyObject';

type Size = readonly [width: number, height: number];

export const body = new BodyObject();
/** The camera of the last render. */
export const viewpoint: { camera?: Camera } = {};

const watchers = new Set<() => void>();

/** Calls back whenever the body may have moved on the screen; returns the way to stop. */
export function watchBody(changed: () => void): () => void {
  watchers.add(changed);
  return () => watchers.delete(changed);
}

/** Brings the body up to date with a picture, in the scene that `seenBy` is about to render. */
export function showBody(scene: Object3D, seenBy: Camera, picture: Picture, pixelRatio: number): void {
  viewpoint.camera = seenBy;
  if (body.parent !== scene) scene.add(body);
  body.update(picture, pixelRatio);
  for (const changed of watchers) changed();
}

export function touchAt([x, y]: Point, [width, height]: Size): Touch | undefined {
  if (!viewpoint.camera || !body.visible) return undefined;
  const ray = new Raycaster();
  ray.setFromCamera(new Vector2((2 * x) / width - 1, 1 - (2 * y) / height), viewpoint.camera);
  return body.touch(ray);
}

/** Where a place shows, unless it is behind the camera. */
export function pixelOf(place: Point3, [width, height]: Size): Point | undefined {
  if (!viewpoint.camera || !body.visible) return undefined;
  const { x, y, z } = body.toScene(place).project(viewpoint.camera);
  return Math.abs(z) <= 1 ? [(width * (1 + x)) / 2, (height * (1 - y)) / 2] : undefined;
}

export function pixelUnder(
  { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>,
  stage: Element,
): Point {
  const { left, top } = stage.getBoundingClientRect();
  return [clientX - left, clientY - top];
}
