import { useEffect, useRef, type ReactNode } from 'react';
import { webgl } from './gl/renderer';
import type { Pen } from './paint/pen';
import { currentPicture, watchPicture, type Picture } from './picture';

/** A 2D canvas that repaints at most once a frame. With `followsSurface` it also does so as the surface turns. */
export function PaintedLayer({
  paint,
  followsSurface,
}: {
  paint(pen: Pen, picture: Picture): void;
  followsSurface?: boolean;
}): ReactNode {
  const element = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let request = 0;
    const repaint = (): void => {
      cancelAnimationFrame(request);
      request = 0;
      const pen = element.current?.getContext('2d');
      if (!pen) return;
      const picture = currentPicture();
      const [width, height] = picture.view.size.map((side) => Math.round(side * devicePixelRatio));
      if (pen.canvas.width !== width || pen.canvas.height !== height)
        Object.assign(pen.canvas, { width, height });
      pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
      pen.clearRect(0, 0, ...picture.view.size);
      paint(pen, picture);
    };
    if (followsSurface) webgl.onRender = repaint;
    const stop = watchPicture(() => (request ||= requestAnimationFrame(repaint)));
    repaint();
    return () => {
      stop();
      cancelAnimationFrame(request);
    };
  }, [paint, followsSurface]);
  return <canvas className="layer painted" ref={element} />;
}
