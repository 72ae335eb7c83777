import { reporting } from '../../state/notices';
import type { Drag, Gesture, Pointer } from './gesture';

/** A gesture whose code is fetched on first use. What the pointer does meanwhile is played to it in order. */
export function deferred(load: () => Promise<Gesture>): Gesture {
  let loaded: Gesture | undefined;
  return (start) => {
    if (loaded) return loaded(start);
    const drag = load().then((gesture) => (loaded = gesture)(start));
    const later = (step: keyof Drag) => (pointer: Pointer) =>
      void reporting(async () => (await drag)[step]?.(pointer));
    return { move: later('move'), end: later('end'), click: later('click') };
  };
}
