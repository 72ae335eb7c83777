import { useMemo, useRef, type ReactNode } from 'react';
import { faultOf } from '../../math/errors';
import { download } from '../export/download';
import { reporting } from '../state/notices';
import { qrCode, qrSvg, type QrCode } from './sharing';

const LEAST_PIXELS = 1600;
/** Modules along a side, past which a phone has to come close. */
const DENSE = 100;

function savePng({ size, path }: QrCode): void {
  const scale = Math.ceil(LEAST_PIXELS / size);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: size * scale,
    height: size * scale,
  });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.scale(scale, scale);
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, size, size);
  pen.fillStyle = '#000';
  pen.fill(new Path2D(path));
  canvas.toBlob((blob) => blob && download('qr.png', blob));
}

export function QrPage({ link }: { link: string }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const code = useMemo(() => {
    try {
      return qrCode(link);
    } catch (error) {
      return faultOf(error).message;
    }
  }, [link]);
  if (typeof code === 'string') return <p className="fault">{code}</p>;
  return (
    <>
      <div className="qr" ref={element}>
        <svg
          role="img"
          aria-label="QR code of the link"
          viewBox={`0 0 ${code.size} ${code.size}`}
          shapeRendering="crispEdges"
        >
          <path d={code.path} />
        </svg>
      </div>
      {code.size > DENSE && (
        <p className="note">This code is dense, so show it large. Shorter notes make it coarser.</p>
      )}
      <div className="row dialog-actions">
        <button onClick={() => savePng(code)}>Save PNG</button>
        <button onClick={() => download('qr.svg', qrSvg(code))}>Save SVG</button>
        {document.fullscreenEnabled && (
          <button
            className="primary"
            onClick={() => void reporting(() => element.current?.requestFullscreen())}
          >
            Fill the screen
          </button>
        )}
      </div>
    </>
  );
}
