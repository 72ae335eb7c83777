import { useEffect, useRef, type ReactNode } from 'react';
import { webgl } from './gl/renderer';
import type { Pen } from './paint/pen';
import { currentPicture, watchPicture, type Picture } from './picture';

interface LayerProps {
  paint(pen: Pen, picture: Picture): void;
  /** What `paint` draws from. */
  inputs(picture: Picture): unknown[];
  /** Repaints as the surface turns, too. */
  followsSurface?: boolean;
}

/** Sizes a canvas to the picture and wipes it. */
export function clearedPen(canvas: HTMLCanvasElement | null, { view }: Picture): Pen | undefined {
  const pen = canvas?.getContext('2d');
  if (!pen) return undefined;
  const [width, height] = view.size.map((side) => Math.round(side * devicePixelRatio));
  if (pen.canvas.width !== width || pen.canvas.height !== height)
    Object.assign(pen.canvas, { width, height });
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, ...view.size);
  return pen;
}

/** A 2D canvas that repaints when its inputs change, at most once a frame. */
export function PaintedLayer({ paint, inputs, followsSurface }: LayerProps): ReactNode {
  const element = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let request = 0;
    const repaint = (): void => {
      cancelAnimationFrame(request);
      request = 0;
      const picture = currentPicture();
      const pen = clearedPen(element.current, picture);
      if (pen) paint(pen, picture);
    };
    if (followsSurface) webgl.onRender = repaint;
    const stop = watchPicture(inputs, () => (request ||= requestAnimationFrame(repaint)));
    repaint();
    return () => {
      stop();
      cancelAnimationFrame(request);
    };
  }, [paint, inputs, followsSurface]);
  return <canvas className="layer painted" ref={element} />;
}
