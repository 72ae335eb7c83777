import { shallow } from 'zustand/shallow';
import type { Field } from '../../labs/frame';
import type { Fault } from '../../math/errors';
import type { DrawnScene } from '../../scene/edits';
import { pictured, shown, useRun, type Shown } from '../state/runStore';
import { drawnScene, useScene } from '../state/sceneStore';
import { NODES_VIEW, useView, type ViewState } from '../state/viewStore';
import { PALETTES, type Palette } from '../theme';
import { bodyView } from './bodies';
import { transformOf, type Transform } from './camera';

/** Everything that decides what is drawn. The screen and the exports paint from the same record. */
export interface Picture {
  shown?: Shown;
  /** Unset when the nodes are shown alone. */
  field?: Field;
  /** The nodes to paint, where the field is drawn on finer triangles than theirs. */
  nodes?: Float64Array;
  scene: DrawnScene;
  view: ViewState;
  fault?: Fault;
  palette: Palette;
  transform: Transform;
  colourEdges: boolean;
}

export function fieldOnShow(now: Shown | undefined, name: string | undefined): Field | undefined {
  return name === NODES_VIEW && !now?.frame.sites && (now === shown() || now !== pictured())
    ? undefined
    : (now?.frame.fields.find((field) => field.name === name) ?? now?.frame.fields[0]);
}

export function currentPicture(): Picture {
  const [view, now, { fault, lab }] = [useView.getState(), pictured(), useRun.getState()];
  const isStandIn = now !== shown() || !!now?.frame.sites;
  return {
    shown: now,
    field: fieldOnShow(now, view.field),
    scene: drawnScene(),
    nodes: isStandIn && view.showsNodes ? (now?.frame.sites ?? shown()?.frame.points) : undefined,
    view: isStandIn ? { ...view, showsNodes: false } : view,
    fault,
    palette: PALETTES[view.theme],
    transform: transformOf(view),
    colourEdges: !!lab?.uses.includes('boundary'),
  };
}

/** Calls back whenever one of the things that a layer draws from has changed; returns the way to stop. */
export function watchPicture(inputs: (picture: Picture) => unknown[], changed: () => void): () => void {
  let last = inputs(currentPicture());
  const review = (): void => {
    const next = inputs(currentPicture());
    if (!shallow(last, next)) changed();
    last = next;
  };
  const stops = [useScene, useRun, useView].map((store) => store.subscribe(review));
  return () => stops.forEach((stop) => stop());
}

export function gridInputs({ view, transform }: Picture): unknown[] {
  return [
    view.window,
    view.plotWindow,
    transform.plot,
    view.size,
    view.theme,
    view.isPresenting,
    view.isSurface,
    bodyView(),
  ];
}

export function fieldInputs(picture: Picture): unknown[] {
  const { shown: now, field, view } = picture;
  return [...gridInputs(picture), now, field, view.showsContours, view.showsNodes];
}

export function overlayInputs(picture: Picture): unknown[] {
  const { scene, view, fault, colourEdges } = picture;
  const editing = [view.selection, view.draft, view.draft && view.pointer, view.inspection, fault];
  const examining = [picture.nodes, view.instrument, view.profile];
  return [
    ...fieldInputs(picture),
    ...editing,
    ...examining,
    view.layers,
    picture.transform.plot?.kind === 'history' && useRun.getState().playback,
    scene.domain,
    scene.boundary,
    colourEdges,
  ];
}
