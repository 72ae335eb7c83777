import { Suspense, lazy, useEffect, useRef, type ReactNode } from 'react';
import { boundsSize } from '../../geometry/shapes';
import type { Frame } from '../../labs/frame';
import { formatNumber } from '../../math/format';
import { shown, useRun, useShown } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { bodyView, isBody } from './bodies';
import { fitView, frameBounds } from './camera';
import { Crosshair } from './Crosshair';
import { EdgeCard } from './EdgeCard';
import { useCrosshair } from './gestures/crosshair';
import { listenToPointers } from './gestures/pointers';
import { FieldCanvas } from './gl/FieldCanvas';
import { HandleLayer } from './HandleLayer';
import { Messages } from './Messages';
import { paintGrid } from './paint/axes';
import { paintEditing } from './paint/boundary';
import { paintOverlay } from './paint/overlay';
import type { Pen } from './paint/pen';
import { PaintedLayer } from './PaintedLayer';
import { currentPicture, gridInputs, overlayInputs, type Picture } from './picture';
import { plotter } from './plotting';
import { roundStep, tickLabel } from './ticks';
import { ToolBar } from './ToolBar';
import { valueAt } from './valueAt';
import { ViewBar } from './ViewBar';

const TracerLayer = lazy(() => import('./tracers/TracerLayer'));

function paintOnScreen(pen: Pen, picture: Picture): void {
  paintOverlay(pen, picture);
  if (!picture.view.isSurface) paintEditing(pen, picture);
}

/** Roughly how large a frame is and where, which changes when other data take the place of its own. */
function whereabouts(frame: Frame): number[] {
  const bounds = frameBounds(frame);
  const octave = Math.round(Math.log2(boundsSize(bounds)));
  return [
    octave,
    ...[bounds.left + bounds.right, bounds.bottom + bounds.top].map((twice) =>
      Math.round(twice / 2 ** octave),
    ),
  ];
}

/** Fits a newly opened scene to its shapes at once, and to its first frame when that comes; so too a new dimension. */
function fitOpenedScenes(): () => void {
  let fitted = '';
  let wasBody = false;
  const review = (): void => {
    const frame = shown()?.frame;
    if (frame && wasBody !== isBody()) useView.setState({ isSurface: (wasBody = isBody()) });
    const subject = [
      useScene.getState().opened,
      frame?.dimension,
      frame?.axes,
      wasBody,
      frame?.sites && whereabouts(frame),
    ].join();
    if (fitted === subject || (frame?.sites && useScene.getState().dragging)) return;
    fitView();
    if (frame?.dimension === 1) useView.setState({ isSurface: false });
    else if (frame) useView.setState({ showsHistory: false });
    if (frame || useRun.getState().fault) fitted = subject;
  };
  review();
  return useRun.subscribe(review);
}

function Readout(): ReactNode {
  useShown();
  const { pointer, isSurface } = useView();
  const isAimed = useCrosshair(({ pixel }) => !!pixel);
  if (!pointer || isSurface) return null;
  const picture = currentPicture();
  const { shown: now, field, transform } = picture;
  const { plot, scales } = transform;
  const value =
    now?.frame.dimension === 1
      ? plotter()?.plottedValue(picture, pointer)
      : now && field && valueAt(now.frame, field.values, pointer);
  const place = (plot?.names ?? ['x', 'y'])
    .slice(0, plot?.kind === 'line' ? 1 : 2)
    .map((name, axis) => `${name} ${tickLabel(pointer[axis], roundStep(0.5 / scales[axis]))}`);
  return (
    <output
      className="readout"
      aria-live={isAimed && !useRun.getState().playback?.isPlaying ? 'polite' : 'off'}
    >
      {place.join(', ')}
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
  const dimension = useRun(() => shown()?.frame.dimension);
  const inSpace = useRun(() => isBody() && bodyView());
  const hasTracers = useRun(() => !!shown()?.frame.velocity);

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
    <div className="viewer" data-status={status} data-dimension={dimension}>
      <div
        className="stage"
        ref={element}
        data-tool={tool}
        role="application"
        aria-label="The domain and its field"
        aria-describedby="picture-keys"
        tabIndex={0}
      >
        <PaintedLayer paint={paintGrid} inputs={gridInputs} />
        <FieldCanvas />
        <Suspense>{hasTracers && <TracerLayer />}</Suspense>
        <PaintedLayer paint={paintOnScreen} inputs={overlayInputs} followsSurface />
        {inSpace ? <inSpace.BodyProbes stage={element} /> : !isSurface && <HandleLayer />}
        <Crosshair />
      </div>
      <ViewBar />
      <ToolBar />
      {inSpace ? <inSpace.BodyReadout stage={element} /> : <Readout />}
      <div className="dock">
        <Messages />
        {!isSurface && <EdgeCard />}
      </div>
    </div>
  );
}
