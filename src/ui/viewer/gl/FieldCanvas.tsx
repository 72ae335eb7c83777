import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { memo, useEffect, useMemo, useState, type ReactNode } from 'react';
import { OrthographicCamera, PerspectiveCamera, Vector3, type Camera } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { UserError } from '../../../math/errors';
import { useView } from '../../state/viewStore';
import { currentPicture, fieldInputs, watchPicture, type Picture } from '../picture';
import { FieldObject, SURFACE_HEIGHT } from './FieldObject';
import { webgl } from './renderer';

const RESTORE_WAIT_MS = 1000;

function createRig(): {
  object: FieldObject;
  orbiting: PerspectiveCamera;
  aim(picture: Picture, pixelRatio: number): Camera;
} {
  const object = new FieldObject();
  const flat = new OrthographicCamera(-1, 1, 1, -1, -1, 1);
  const orbiting = new PerspectiveCamera(28, 1, 0.05, 100);
  orbiting.up.set(0, 0, 1);
  return {
    object,
    orbiting,
    aim(picture, pixelRatio) {
      object.update(picture, pixelRatio);
      const { width, height, toPlane } = picture.transform;
      [flat.left, flat.top] = object.toLocal(toPlane([0, 0]));
      [flat.right, flat.bottom] = object.toLocal(toPlane([width, height]));
      orbiting.aspect = width / height;
      orbiting.zoom = Math.min(1, orbiting.aspect / 1.25);
      const camera = picture.view.isSurface ? orbiting : flat;
      camera.updateProjectionMatrix();
      return camera;
    },
  };
}

function FieldScene({ onLost }: { onLost(): void }): ReactNode {
  const { gl, scene, invalidate } = useThree();
  const { object, orbiting, aim } = useMemo(createRig, []);
  const isSurface = useView((view) => view.isSurface);
  const fits = useView((view) => view.fits);

  useFrame(() => {
    gl.render(scene, aim(currentPicture(), gl.getPixelRatio()));
    if (useView.getState().isSurface) webgl.onRender?.();
  }, 1);

  useEffect(() => {
    orbiting.position.set(-2.4, -4, 3.1);
    if (!isSurface) return;
    const controls = new OrbitControls(orbiting, gl.domElement);
    Object.assign(controls, { minDistance: 1, maxDistance: 20 }).target.set(0, 0, -0.15);
    controls.addEventListener('change', () => invalidate());
    controls.update();
    return () => controls.dispose();
  }, [isSurface, fits, orbiting, gl, invalidate]);

  useEffect(() => {
    webgl.renderer = {
      project(point, share) {
        const { x, y } = new Vector3(...object.toLocal(point), SURFACE_HEIGHT * (share - 0.5)).project(
          orbiting,
        );
        const [width, height] = useView.getState().size;
        return [(width * (1 + x)) / 2, (height * (1 - y)) / 2];
      },
      capture(picture, pixelRatio, read) {
        if (gl.getContext().isContextLost())
          throw new UserError('The graphics context is being restored; try again in a moment.');
        const usual = gl.getPixelRatio();
        if (pixelRatio !== usual) gl.setPixelRatio(pixelRatio);
        gl.render(scene, aim(picture, pixelRatio));
        read(gl.domElement);
        if (pixelRatio !== usual) gl.setPixelRatio(usual);
        gl.render(scene, aim(currentPicture(), usual));
      },
    };
    // If the browser does not give the context back, a new canvas takes over.
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listening = new AbortController();
    const restored = (): void => {
      clearTimeout(timer);
      invalidate();
    };
    gl.domElement.addEventListener(
      'webglcontextlost',
      () => (timer = setTimeout(onLost, RESTORE_WAIT_MS)),
      listening,
    );
    gl.domElement.addEventListener('webglcontextrestored', restored, listening);
    const stop = watchPicture(fieldInputs, () => invalidate());
    invalidate();
    return () => {
      stop();
      listening.abort();
      clearTimeout(timer);
      object.dispose();
    };
  }, [gl, scene, invalidate, object, orbiting, aim, onLost]);

  return <primitive object={object} />;
}

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return !!context;
}

// Memoised, because each render of a Canvas asks for a frame.
export const FieldCanvas = memo(function FieldCanvas(): ReactNode {
  const [generation, setGeneration] = useState(0);
  const [isSupported] = useState(hasWebGl);
  const onLost = useMemo(() => () => setGeneration((count) => count + 1), []);
  if (!isSupported) {
    return (
      <p className="no-webgl card" role="alert">
        This browser offers no WebGL 2, so the field cannot be drawn. Solving, charts and data exports still
        work. Switching on hardware acceleration usually helps.
      </p>
    );
  }
  return (
    <Canvas
      key={generation}
      className="layer field"
      frameloop="demand"
      flat
      dpr={[1, 2]}
      resize={{ debounce: 0, scroll: false }}
    >
      <FieldScene onLost={onLost} />
    </Canvas>
  );
});
