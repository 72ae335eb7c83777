import { useEffect, useRef, type ReactNode } from 'react';
import { pointBetween, pointDistance, type Point } from '../../geometry/shapes';
import { useView } from '../state/viewStore';
import { panBy, zoomBy } from '../viewer/camera';
import type { Pen } from '../viewer/paint/pen';
import { fieldInputs, watchPicture } from '../viewer/picture';
import { repaintPanes, useCompare } from './compareStore';
import { paneTransform, type PanePainter } from './PanePainter';

const sizeOf = ({ clientWidth, clientHeight }: HTMLElement): Point => [clientWidth, clientHeight];

/** Dragging pans, and the wheel or a pinch zooms. */
function listenToPanning(canvas: HTMLElement): () => void {
  const pressed = new Map<number, Point>();
  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  const zoom = (factor: number, pixel: Point): void => zoomBy(factor, pixel, paneTransform(sizeOf(canvas)));
  const press = ({ pointerId, offsetX, offsetY, button }: PointerEvent): void => {
    if (button === 2) return;
    canvas.setPointerCapture(pointerId);
    pressed.set(pointerId, [offsetX, offsetY]);
  };
  const move = ({ pointerId, offsetX, offsetY }: PointerEvent): void => {
    const [before, pixel]: [Point | undefined, Point] = [pressed.get(pointerId), [offsetX, offsetY]];
    if (!before) return;
    pressed.set(pointerId, pixel);
    const shift: Point = [(offsetX - before[0]) / pressed.size, (offsetY - before[1]) / pressed.size];
    panBy(shift, paneTransform(sizeOf(canvas)));
    const other = [...pressed].find(([id]) => id !== pointerId)?.[1];
    if (other)
      zoom(
        (pointDistance(pixel, other) + 1) / (pointDistance(before, other) + 1),
        pointBetween(pixel, other, 0.5),
      );
  };
  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    const rate = event.deltaMode ? 0.04 : event.ctrlKey ? 0.01 : 0.0015;
    zoom(Math.exp(-event.deltaY * rate), [event.offsetX, event.offsetY]);
  };
  canvas.addEventListener('pointerdown', press, options);
  canvas.addEventListener('pointermove', move, options);
  canvas.addEventListener('lostpointercapture', ({ pointerId }) => pressed.delete(pointerId), options);
  canvas.addEventListener('wheel', wheel, options);
  return () => listening.abort();
}

/** One pane's picture or, without an index, the colour bar that the panes share. */
export function PaneCanvas({ painter, index }: { painter: PanePainter; index?: number }): ReactNode {
  const element = useRef<HTMLCanvasElement>(null);
  const isSurface = useView((view) => view.isSurface);

  useEffect(() => {
    const canvas = element.current as HTMLCanvasElement;
    let request = 0;
    const repaint = (): void => {
      request = 0;
      const size = sizeOf(canvas);
      const ratio = Math.min(2, devicePixelRatio);
      const [width, height] = size.map((side) => Math.round(side * ratio));
      if (!width || !height) return;
      const pen = Object.assign(canvas, { width, height }).getContext('2d') as Pen;
      pen.scale(ratio, ratio);
      if (index === undefined) painter.paintScale(pen, size);
      else painter.paintPane(pen, index, size, ratio);
    };
    const ask = (): void => void (request ||= requestAnimationFrame(repaint));
    const observer = new ResizeObserver(ask);
    observer.observe(canvas);
    const stops = [
      watchPicture((picture) => [...fieldInputs(picture), picture.view.field, picture.view.fits], ask),
      useCompare.subscribe(ask),
    ];
    return () => {
      observer.disconnect();
      stops.forEach((stop) => stop());
      cancelAnimationFrame(request);
    };
  }, [painter, index]);

  useEffect(() => {
    const canvas = element.current as HTMLCanvasElement;
    if (index === undefined) return undefined;
    return isSurface ? painter.orbit.listen(canvas, repaintPanes) : listenToPanning(canvas);
  }, [painter, index, isSurface]);

  return (
    <canvas
      ref={element}
      role="img"
      tabIndex={index === undefined ? undefined : 0}
      aria-label={index === undefined ? 'The colour scale of all panes' : 'The field'}
    />
  );
}
