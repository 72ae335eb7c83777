import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { memo, useEffect, useMemo, useState, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { UserError } from '../../../math/errors';
import { useView } from '../../state/viewStore';
import { currentPicture, fieldInputs, watchPicture } from '../picture';
import { SURFACE_HEIGHT } from './FieldObject';
import { webgl } from './renderer';
import { Orbit, createRig, hasWebGl, rendererOptions } from './rig';

const RESTORE_WAIT_MS = 1000;

function FieldScene({ onLost }: { onLost(): void }): ReactNode {
  const { gl, scene, invalidate } = useThree();
  const orbit = useMemo(() => new Orbit(), []);
  const { object, aim } = useMemo(() => createRig(orbit), [orbit]);
  const isSurface = useView((view) => view.isSurface);
  const fits = useView((view) => view.fits);

  useFrame(() => {
    gl.render(scene, aim(currentPicture(), gl.getPixelRatio()));
    if (useView.getState().isSurface) webgl.onRender?.();
  }, 1);

  useEffect(() => {
    orbit.reset();
    return isSurface ? orbit.listen(gl.domElement, () => invalidate()) : undefined;
  }, [isSurface, fits, orbit, gl, invalidate]);

  useEffect(() => {
    webgl.renderer = {
      project(point, share) {
        const { x, y } = new Vector3(...object.toLocal(point), SURFACE_HEIGHT * (share - 0.5)).project(
          orbit.camera,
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
    // The arrays are built in one task and uploaded in the next, which keeps both short for a large frame.
    let building: ReturnType<typeof setTimeout> | undefined;
    const build = (): void => {
      building = undefined;
      aim(currentPicture(), gl.getPixelRatio());
      invalidate();
    };
    const stop = watchPicture(fieldInputs, () => (building ??= setTimeout(build)));
    invalidate();
    return () => {
      stop();
      clearTimeout(building);
      listening.abort();
      clearTimeout(timer);
      object.dispose();
    };
  }, [gl, scene, invalidate, object, orbit, aim, onLost]);

  return <primitive object={object} />;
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
      gl={rendererOptions()}
      dpr={[1, 2]}
      resize={{ debounce: 0, scroll: false }}
    >
      <FieldScene onLost={onLost} />
    </Canvas>
  );
});
