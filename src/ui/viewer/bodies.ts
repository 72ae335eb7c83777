import { reporting } from '../state/notices';
import { show, shown } from '../state/runStore';
import type * as BodyView from './body/view';

let loaded: typeof BodyView | undefined;
let isAsked = false;

/** Whether the frame on show is a body in space. It is orbited as a height surface is, and has no flat picture. */
export function isBody(): boolean {
  return !!shown()?.frame.z;
}

/** The code that draws bodies. It is fetched when a frame first needs it, and the picture then redrawn. */
export function bodyView(): typeof BodyView | undefined {
  if (!isAsked && isBody()) {
    isAsked = true;
    void reporting(async () => {
      loaded = await import('./body/view');
      show(shown());
    });
  }
  return loaded;
}
