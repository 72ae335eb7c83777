import type { ReactNode } from 'react';
import { useView } from '../state/viewStore';
import { isBody } from './bodies';
import { useCrosshair } from './gestures/crosshair';

/** The keyboard's pointer, and a line on its keys that shows while the keyboard is on the picture. */
export function Crosshair(): ReactNode {
  const { pixel, held } = useCrosshair();
  const isSurface = useView((view) => view.isSurface);
  const isProbing = useView((view) => view.tool === 'probe') && isBody();
  const keys = isSurface
    ? `Arrows turn the surface; + and − zoom${isProbing ? '; Enter probes the centre' : ''}.`
    : held
      ? 'Arrows drag; Enter lets go.'
      : pixel
        ? 'Arrows move; Enter clicks; Shift+Enter drags; Esc leaves.'
        : 'Enter gives a crosshair; ? lists the keys.';
  return (
    <>
      {pixel && !isSurface && (
        <div className={held ? 'crosshair held' : 'crosshair'} style={{ left: pixel[0], top: pixel[1] }} />
      )}
      <p className="card key-hint" id="picture-keys" aria-live="polite">
        {keys}
      </p>
    </>
  );
}
