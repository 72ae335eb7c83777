import { WebGLRenderer } from 'three';
import type { Field } from '../../labs/frame';
import { useRun } from '../state/runStore';
import { drawnScene } from '../state/sceneStore';
import { NODES_VIEW, useView, type ViewState } from '../state/viewStore';
import { hasFinerRun } from '../studies/reference';
import { transformOf, type Transform } from '../viewer/camera';
import { Orbit, createRig, rendererOptions, type Rig } from '../viewer/gl/rig';
import { paintCurves, paintMarks } from '../viewer/paint/annotations';
import { paintColourBar, paintFlatAxes, paintGrid } from '../viewer/paint/axes';
import { paintBoundary } from '../viewer/paint/boundary';
import type { Pen } from '../viewer/paint/pen';
import { currentPicture, type Picture } from '../viewer/picture';
import { plotter, type Plot } from '../viewer/plotting';
import { useCompare } from './compareStore';
import { currentPanes, type Pane } from './panes';
import { onOneScale } from './sharedFields';

type Size = ViewState['size'];

const MARGINS = { left: 38, right: 18, top: 14, bottom: 30 };

/** Panes of one dimension share axes that span them all. */
function panePlot(): Plot | undefined {
  const panes = currentPanes();
  const { name } = paneFields(panes, useView.getState().field);
  const frames = panes.flatMap(({ frame }) => frame ?? []);
  const { frame, scene } = panes.find((pane) => pane.frame) ?? {};
  const field = frames.flatMap(({ fields }) => fields).find((other) => other.name === name);
  return frame && scene && plotter()?.layOut({ frame, scene, isCoarse: false }, frames, field);
}

/** Every pane looks through the one window of the view store, which is what links their cameras. */
export function paneTransform(size: Size): Transform {
  return transformOf({ window: useView.getState().window, size }, MARGINS, panePlot());
}

/** The fields that the panes offer, and the one on show. A difference that is still awaited keeps its place. */
export function paneFields(
  panes: Pane[],
  wanted: string | undefined,
): { offered: [string, string][]; name?: string } {
  const labels = new Map(
    panes.flatMap(
      ({ frame }) => frame?.fields.map(({ name, label }): [string, string] => [name, label]) ?? [],
    ),
  );
  const offered = [...labels].filter(([name]) => name !== 'difference');
  const { lab } = useRun.getState();
  if (
    labels.has('difference') ||
    panes.some(({ frame }) => lab && frame && !frame.error && hasFinerRun(lab, frame))
  )
    offered.splice(1, 0, ['difference', 'Difference']);
  const isOffered = wanted === NODES_VIEW || offered.some(([name]) => name === wanted);
  return { offered, name: isOffered ? wanted : offered[0]?.[0] };
}

/** Paints the panes through one WebGL context, on screen and in exports alike. */
export class PanePainter {
  readonly orbit = new Orbit();
  private readonly renderer = new WebGLRenderer(rendererOptions());
  private readonly rigs: Rig[] = [];
  private scaled = { key: '', fields: [] as (Field | undefined)[] };

  constructor(onRestored: () => void) {
    this.renderer.domElement.addEventListener('webglcontextrestored', onRestored);
  }

  /** Kept until a pane or the choice changes, since a new field means new geometry. */
  private fields(): (Field | undefined)[] {
    const wanted = useView.getState().field;
    const key = JSON.stringify([useCompare.getState().version, wanted]);
    if (key !== this.scaled.key) {
      const panes = currentPanes();
      const { name } = paneFields(panes, wanted);
      const fields = panes.map(({ frame }) => frame?.fields.find((field) => field.name === name));
      this.scaled = { key, fields: onOneScale(fields) };
    }
    return this.scaled.fields;
  }

  private picture(size: Size, field: Field | undefined): Picture {
    const picture = currentPicture();
    return { ...picture, field, view: { ...useView.getState(), size }, transform: paneTransform(size) };
  }

  paintPane(pen: Pen, index: number, size: Size, pixelRatio: number): void {
    const { frame, scene } = currentPanes()[index] ?? {};
    if (!frame) return;
    const picture: Picture = {
      ...this.picture(size, this.fields()[index]),
      shown: { frame, scene, isCoarse: false },
      scene: drawnScene(scene),
    };
    const { object, aim } = (this.rigs[index] ??= createRig(this.orbit));
    const [width, height] = size.map((side) => Math.round(side * pixelRatio));
    const canvas = this.renderer.domElement;
    if (canvas.width !== width || canvas.height !== height) this.renderer.setSize(width, height, false);
    paintGrid(pen, picture);
    if (frame.dimension === 1) return plotter()?.BARE_LINE.forEach((paint) => paint(pen, picture));
    this.renderer.render(object, aim(picture, pixelRatio));
    pen.drawImage(canvas, 0, 0, ...size);
    if (picture.view.isSurface) return;
    for (const paint of [paintMarks, paintBoundary, paintCurves, paintFlatAxes]) paint(pen, picture);
  }

  paintScale(pen: Pen, size: Size): void {
    if (panePlot()?.kind !== 'line') paintColourBar(pen, this.picture(size, this.fields().find(Boolean)));
  }

  dispose(): void {
    this.rigs.forEach(({ object }) => object.dispose());
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
