import type { Frame } from '../../labs/frame';
import { UserError } from '../../math/errors';
import type { Pen } from '../viewer/paint/pen';
import { currentPicture, fieldOnShow } from '../viewer/picture';
import { exportPen, paintExport, paintRaster } from './image';

interface Encoder {
  extension: string;
  /** Takes what is now on the pen's canvas. */
  add(start: number, seconds: number): Promise<void> | void;
  finish(): Promise<Blob> | Blob;
  abandon?(): Promise<void>;
}

async function gifEncoder(pen: Pen): Promise<Encoder> {
  const { GIFEncoder, applyPalette, quantize } = await import('gifenc');
  const gif = GIFEncoder();
  const { width, height } = pen.canvas;
  return {
    extension: 'gif',
    add(_, seconds) {
      const { data } = pen.getImageData(0, 0, width, height);
      const palette = quantize(data, 256);
      gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay: 1000 * seconds });
    },
    finish() {
      gif.finish();
      return new Blob([gif.bytes()], { type: 'image/gif' });
    },
  };
}

/** MP4 where the browser can encode H.264, else WebM. */
async function videoEncoder({ canvas }: Pen): Promise<Encoder> {
  const {
    BufferTarget,
    CanvasSource,
    Mp4OutputFormat,
    Output,
    QUALITY_HIGH,
    WebMOutputFormat,
    getFirstEncodableVideoCodec,
  } = await import('mediabunny');
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], {
    width: canvas.width,
    height: canvas.height,
  });
  if (!codec) throw new UserError('This browser cannot encode video; save a GIF instead.');
  const format = codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_HIGH });
  output.addVideoTrack(source);
  await output.start();
  return {
    extension: format.fileExtension.slice(1),
    add: (start, seconds) => source.add(start, seconds),
    async finish() {
      await output.finalize();
      return new Blob([output.target.buffer as ArrayBuffer], { type: format.mimeType });
    },
    abandon: () => output.cancel(),
  };
}

const FORMATS = {
  gif: { encoder: gifEncoder, width: 640, mostFrames: 100, rate: 20 },
  video: { encoder: videoEncoder, width: 1280, mostFrames: 900, rate: 30 },
};

export type MovieFormat = keyof typeof FORMATS;

/** A run of few frames, such as the steps of a refinement, is slowed to last this long. */
const LEAST_SECONDS = 4;
const FINAL_PAUSE_SECONDS = 1;

/** Films frames in the present view. Gives nothing if it is aborted. */
export async function movieOf(
  frames: Frame[],
  format: MovieFormat,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<{ blob: Blob; extension: string } | undefined> {
  const { encoder: open, width, mostFrames, rate } = FORMATS[format];
  const picture = currentPicture();
  const scale = Math.min(2, width / Math.max(...picture.view.size));
  const pen = exportPen(picture, scale);
  const count = Math.min(mostFrames, frames.length);
  const seconds = Math.max(1 / rate, LEAST_SECONDS / count);
  const encoder = await open(pen);
  for (let i = 0; i < count; i++) {
    // Lets the page show the progress and hear a cancellation.
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted || !picture.shown) return void (await encoder.abandon?.());
    const shown = {
      ...picture.shown,
      frame: frames[Math.round((i * (frames.length - 1)) / (count - 1 || 1))],
    };
    paintExport(
      pen,
      { ...picture, shown, field: fieldOnShow(shown, picture.view.field) },
      paintRaster(scale),
    );
    await encoder.add(i * seconds, i === count - 1 ? FINAL_PAUSE_SECONDS : seconds);
    onProgress((i + 1) / count);
  }
  return { blob: await encoder.finish(), extension: encoder.extension };
}
