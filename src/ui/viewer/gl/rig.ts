import { OrthographicCamera, PerspectiveCamera, Vector3, type Camera } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { clamp } from '../../../math/vector';
import { bodyView } from '../bodies';
import type { Picture } from '../picture';
import { FieldObject } from './FieldObject';

let graphics: 'none' | 'software' | 'hardware' | undefined;

function probeGraphics(): NonNullable<typeof graphics> {
  const context = document.createElement('canvas').getContext('webgl2');
  if (!context) return 'none';
  // Only Chromium hides the true name behind the extension; Firefox warns of its use.
  const plain = String(context.getParameter(context.RENDERER));
  const info = /WebKit/.test(plain) && context.getExtension('WEBGL_debug_renderer_info');
  const name = info ? String(context.getParameter(info.UNMASKED_RENDERER_WEBGL)) : plain;
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return /swiftshader|llvmpipe|software|basic render/i.test(name) ? 'software' : 'hardware';
}

export function hasWebGl(): boolean {
  return (graphics ??= probeGraphics()) !== 'none';
}

/** Without a graphics card, multisampling nearly doubles the cost of a frame. */
export function rendererOptions(): { alpha: boolean; antialias: boolean } {
  return { alpha: true, antialias: hasWebGl() && graphics === 'hardware' };
}

const listeners = new Set<{ orbit: Orbit; onChange(): void }>();

/** Turns every surface on show: round the vertical and toward it, in radians, and nearer by a factor. */
export function turnSurfaces(round: number, up: number, nearer = 1): void {
  for (const orbit of new Set([...listeners].map(({ orbit }) => orbit))) orbit.turn(round, up, nearer);
  for (const { onChange } of listeners) onChange();
}

export const ORBIT_CENTRE = new Vector3(0, 0, -0.15);
const REACH = { minDistance: 1, maxDistance: 20 };

/** The camera of the height surface. Several pictures may share one, and any of them turn it. */
export class Orbit {
  readonly camera = new PerspectiveCamera(28, 1, 0.05, 100);
  private readonly target = new Vector3();

  constructor() {
    this.camera.up.set(0, 0, 1);
    this.reset();
  }

  reset(): void {
    this.camera.position.set(-2.4, -4, 3.1);
    this.camera.lookAt(this.target.copy(ORBIT_CENTRE));
  }

  turn(round: number, up: number, nearer: number): void {
    const { x, y, z } = this.camera.position.clone().sub(this.target);
    const distance = clamp(Math.hypot(x, y, z) / nearer, REACH.minDistance, REACH.maxDistance);
    const [azimuth, height] = [
      Math.atan2(y, x) + round,
      clamp(Math.atan2(z, Math.hypot(x, y)) + up, -1.5, 1.5),
    ];
    this.camera.position
      .set(Math.cos(azimuth), Math.sin(azimuth), Math.tan(height))
      .setLength(distance)
      .add(this.target);
    this.camera.lookAt(this.target);
  }

  /** Follows the pointer on an element; returns the way to stop. */
  listen(element: HTMLElement, onChange: () => void): () => void {
    const controls = new OrbitControls(this.camera, element);
    Object.assign(controls, { ...REACH, target: this.target });
    controls.addEventListener('change', onChange);
    controls.update();
    const listener = { orbit: this, onChange };
    listeners.add(listener);
    return () => {
      listeners.delete(listener);
      controls.dispose();
    };
  }
}

export interface Rig {
  object: FieldObject;
  /** Brings the object up to date with a picture, and gives the camera to render it with. */
  aim(picture: Picture, pixelRatio: number): Camera;
}

export function createRig({ camera: orbiting }: Orbit): Rig {
  const object = new FieldObject();
  const flat = new OrthographicCamera(-1, 1, 1, -1, -1, 1);
  return {
    object,
    aim(picture, pixelRatio) {
      object.update(picture, pixelRatio);
      if (object.parent) bodyView()?.showBody(object.parent, orbiting, picture, pixelRatio);
      const { width, height, toPlane } = picture.transform;
      [flat.left, flat.top] = object.toLocal(toPlane([0, 0]));
      [flat.right, flat.bottom] = object.toLocal(toPlane([width, height]));
      orbiting.aspect = width / height;
      orbiting.zoom = Math.min(1, orbiting.aspect / (picture.shown?.frame.z ? 1 : 1.25));
      const camera = picture.view.isSurface ? orbiting : flat;
      camera.updateProjectionMatrix();
      return camera;
    },
  };
}
