import { hasInterval } from '../../geometry/region';
import { reporting } from '../state/notices';
import { show, shown } from '../state/runStore';
import { drawnScene } from '../state/sceneStore';
import type * as Plotter from './plot/plotter';

export type Span = [low: number, high: number];

/** A picture whose two axes are scaled independently, each to fill it. */
export interface Plot {
  /** `line`: values over x. `history`: a line's frames stacked in time. `plane`: a frame with axes of its own. */
  kind: 'line' | 'history' | 'plane';
  /** An axis without a name has no ticks. */
  names: [across: string, up: string];
  across: Span;
  /** In powers of ten if `isLog`. */
  up: Span;
  isLog?: boolean;
  /** The lab's curves and handles are in these coordinates. */
  isLabs: boolean;
}

let loaded: typeof Plotter | undefined;
let isAsked = false;

/** Whether the picture is a plot, or soon will be. There are then no shapes of the plane to draw or edit. */
export function isPlotted(): boolean {
  const frame = shown()?.frame;
  return frame?.dimension === 1 || !!frame?.axes || hasInterval(drawnScene().domain);
}

/** The code that lays out and paints plots. It is fetched when a scene first needs it, and the picture then redrawn. */
export function plotter(): typeof Plotter | undefined {
  if (!isAsked && isPlotted()) {
    isAsked = true;
    void reporting(async () => {
      loaded = await import('./plot/plotter');
      show(shown());
    });
  }
  return loaded;
}

/** Keeps its identity for as long as the axes stay the same. */
export function currentPlot(): Plot | undefined {
  return plotter()?.plotOnShow();
}
