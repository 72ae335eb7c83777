import { useEffect, useRef, type ReactNode } from 'react';
import { formatNumber } from '../../math/format';
import { pictured, shown, useRun, useShown } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { fitView, transformOf } from './camera';
import { EdgeCard } from './EdgeCard';
import { listenToPointers } from './gestures/pointers';
import { FieldCanvas } from './gl/FieldCanvas';
import { HandleLayer } from './HandleLayer';
import { Messages } from './Messages';
import { paintGrid } from './paint/axes';
import { paintEditing } from './paint/boundary';
import { paintOverlay } from './paint/overlay';
import type { Pen } from './paint/pen';
import { PaintedLayer } from './PaintedLayer';
import { fieldOnShow, gridInputs, overlayInputs, type Picture } from './picture';
import { roundStep, tickLabel } from './ticks';
import { ToolBar } from './ToolBar';
import { valueAt } from './valueAt';
import { ViewBar } from './ViewBar';

function paintOnScreen(pen: Pen, picture: Picture): void {
  paintOverlay(pen, picture);
  if (!picture.view.isSurface) paintEditing(pen, picture);
}

/** Fits a newly opened scene to its shapes at once, and to its first frame when that comes. */
function fitOpenedScenes(): () => void {
  let fitted = -1;
  const review = (): void => {
    const { opened } = useScene.getState();
    if (fitted === opened) return;
    fitView();
    if (shown() || useRun.getState().fault) fitted = opened;
  };
  review();
  return useRun.subscribe(review);
}

function Readout(): ReactNode {
  const now = useShown() && pictured();
  const { pointer, field: name, isSurface } = useView();
  const field = fieldOnShow(now, name);
  if (!pointer || isSurface) return null;
  const value = now && field && valueAt(now.frame, field.values, pointer);
  const [x, y] = pointer.map((part) => tickLabel(part, roundStep(0.5 / transformOf().scale)));
  return (
    <output className="readout" aria-live="off">
      x {x}, y {y}
      {value !== undefined && (
        <b>
          {field?.name} {formatNumber(value)}
        </b>
      )}
    </output>
  );
}

export function Viewer(): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const isSurface = useView((view) => view.isSurface);
  const tool = useView((view) => view.tool);
  const status = useRun((run) => run.status);

  useEffect(fitOpenedScenes, []);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      useView.setState({ size: [contentRect.width, contentRect.height] }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  useEffect(
    () => (element.current && !isSurface ? listenToPointers(element.current) : undefined),
    [isSurface],
  );

  return (
    <div className="viewer" data-status={status}>
      <div
        className="stage"
        ref={element}
        data-tool={tool}
        role="application"
        aria-label="The domain and its field"
        tabIndex={0}
      >
        <PaintedLayer paint={paintGrid} inputs={gridInputs} />
        <FieldCanvas />
        <PaintedLayer paint={paintOnScreen} inputs={overlayInputs} followsSurface />
        {!isSurface && <HandleLayer />}
      </div>
      <ViewBar />
      <ToolBar />
      <Readout />
      <div className="dock">
        <Messages />
        {!isSurface && <EdgeCard />}
      </div>
    </div>
  );
}
