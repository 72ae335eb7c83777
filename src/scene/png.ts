import { strFromU8, strToU8, zlibSync } from 'fflate';
import type { Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { crc32 } from './crc';
import { checkSceneSize, readSceneFile } from './file';
import { inflateScene } from './inflate';

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];
/** An iTXt chunk's keyword, then: compressed, by zlib, with no language and no translated keyword. */
const LEAD = strToU8('meshless-playground\0\x01\0\0\0');
const DAMAGED = 'The PNG is damaged: it was cut short or changed on the way.';

const startsWith = (bytes: Uint8Array, start: ArrayLike<number>): boolean =>
  Array.from(start).every((byte, i) => bytes[i] === byte);

export function isPng(bytes: Uint8Array): boolean {
  return startsWith(bytes, SIGNATURE);
}

/** The place of the chunk that holds the scene, or else an empty place before the end. Checks every chunk. */
function scenePlace(bytes: Uint8Array): [from: number, to: number] {
  if (!isPng(bytes)) throw new UserError('The file is not a PNG.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let place: [number, number] | undefined;
  // A chunk is its data's length, its type, the data, and the CRC of type and data.
  for (let from = SIGNATURE.length; from + 12 <= bytes.length;) {
    const to = from + 12 + view.getUint32(from);
    if (to > bytes.length || crc32(bytes.subarray(from + 4, to - 4)) !== view.getUint32(to - 4)) break;
    const type = strFromU8(bytes.subarray(from + 4, from + 8), true);
    if (type === 'iTXt' && startsWith(bytes.subarray(from + 8, to - 4), LEAD)) place = [from, to];
    if (type === 'IEND') return place ?? [from, from];
    from = to;
  }
  throw new UserError(DAMAGED);
}

/** The same picture with the scene's JSON in a compressed iTXt chunk, in place of any scene that it had. */
export function withPngScene(bytes: Uint8Array, scene: Scene): Uint8Array<ArrayBuffer> {
  const [from, to] = scenePlace(bytes);
  const json = strToU8(JSON.stringify(scene));
  checkSceneSize(json.length);
  const packed = zlibSync(json);
  const length = LEAD.length + packed.length;
  const end = from + 12 + length;
  const png = new Uint8Array(end + bytes.length - to);
  const view = new DataView(png.buffer);
  png.set(bytes.subarray(0, from));
  view.setUint32(from, length);
  png.set([...strToU8('iTXt'), ...LEAD], from + 4);
  png.set(packed, from + 8 + LEAD.length);
  view.setUint32(end - 4, crc32(png.subarray(from + 4, end - 4)));
  png.set(bytes.subarray(to), end);
  return png;
}

export function readPngScene(bytes: Uint8Array): Scene {
  const [from, to] = scenePlace(bytes);
  if (from === to) {
    throw new UserError(
      'The PNG holds no scene: only pictures exported from here do, and editors and chat apps may strip it.',
    );
  }
  return readSceneFile(strToU8(inflateScene(bytes.subarray(from + 8 + LEAD.length, to - 4), DAMAGED)));
}
