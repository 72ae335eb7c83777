import type { Field } from '../../labs/frame';
import type { Fault } from '../../math/errors';
import type { DrawnScene } from '../../scene/edits';
import { shown, useRun, type Shown } from '../state/runStore';
import { drawnScene, useScene } from '../state/sceneStore';
import { NODES_VIEW, useView, type ViewState } from '../state/viewStore';
import { PALETTES, type Palette } from '../theme';
import { transformOf, type Transform } from './camera';

/** Everything that decides what is drawn. The screen and the exports paint from the same record. */
export interface Picture {
  shown?: Shown;
  /** Unset when the nodes are shown alone. */
  field?: Field;
  scene: DrawnScene;
  view: ViewState;
  fault?: Fault;
  palette: Palette;
  transform: Transform;
  colourEdges: boolean;
}

export function fieldOnShow(now: Shown | undefined, name: string | undefined): Field | undefined {
  return name === NODES_VIEW
    ? undefined
    : (now?.frame.fields.find((field) => field.name === name) ?? now?.frame.fields[0]);
}

export function currentPicture(): Picture {
  const [view, now, { fault, lab }] = [useView.getState(), shown(), useRun.getState()];
  return {
    shown: now,
    field: fieldOnShow(now, view.field),
    scene: drawnScene(),
    view,
    fault,
    palette: PALETTES[view.theme],
    transform: transformOf(view),
    colourEdges: !!lab?.uses.includes('boundary'),
  };
}

/** Calls back whenever the picture may have changed; returns the way to stop. */
export function watchPicture(changed: () => void): () => void {
  const stops = [useScene, useRun, useView].map((store) => store.subscribe(changed));
  return () => stops.forEach((stop) => stop());
}
