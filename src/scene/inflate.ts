import { Unzlib, strToU8, zlibSync } from 'fflate';
import { UserError } from '../math/errors';
import { checkSceneSize } from './file';

/** Deflate expands at most about a thousandfold, so a bomb is noticed within a few megabytes. */
const CHUNK = 2048;

/** The text of a zlib-compressed scene. `damaged` is the message for a stream that does not hold together. */
export function inflateScene(packed: Uint8Array, damaged: string): string {
  const decoder = new TextDecoder();
  let [text, size] = ['', 0];
  const stream = new Unzlib((chunk) => {
    checkSceneSize((size += chunk.length));
    text += decoder.decode(chunk, { stream: true });
  });
  try {
    for (let at = 0; at < packed.length; at += CHUNK)
      stream.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(damaged);
  }
  // fflate does not verify zlib's closing checksum, and a changed digit would otherwise pass unseen.
  const checksum = zlibSync(strToU8(text), { level: 0 }).subarray(-4);
  if (checksum.join() !== packed.subarray(-4).join()) throw new UserError(damaged);
  return text;
}
