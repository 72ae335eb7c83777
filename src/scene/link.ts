import { Unzlib, strToU8, zlibSync } from 'fflate';
import type { Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { formatCount } from '../math/format';
import { checkSceneSize } from './file';
import { restoreScene, sceneDifferences } from './restore';

export const MAX_LINK_LENGTH = 1_000_000;

/** Deflate expands at most about a thousandfold, so a bomb is noticed within a few megabytes. */
const CHUNK = 2048;

function checkLength(length: number): void {
  if (length > MAX_LINK_LENGTH) {
    throw new UserError(
      `The link has ${formatCount(length)} characters, past the limit of ${formatCount(MAX_LINK_LENGTH)}; use a scene file.`,
    );
  }
}

/** The URL fragment for a scene: `scene=` and its differences from the defaults, as zlib-compressed JSON in base64url. */
export function sceneFragment(scene: Scene): string {
  const packed = zlibSync(strToU8(JSON.stringify(sceneDifferences(scene))));
  const encoded = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  checkLength(encoded.length);
  return `scene=${encoded.replace(/\+/g, '-').replace(/\//g, '_').replace(/=+$/, '')}`;
}

function unpack(encoded: string): unknown {
  const packed = Uint8Array.from(atob(encoded.replace(/-/g, '+').replace(/_/g, '/')), (character) =>
    character.charCodeAt(0),
  );
  const decoder = new TextDecoder();
  let [text, size] = ['', 0];
  const stream = new Unzlib((chunk) => {
    checkSceneSize((size += chunk.length));
    text += decoder.decode(chunk, { stream: true });
  });
  for (let at = 0; at < packed.length; at += CHUNK)
    stream.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
  // fflate does not verify zlib's closing checksum, and a changed digit would otherwise pass unseen.
  const checksum = zlibSync(strToU8(text), { level: 0 }).subarray(-4);
  if (checksum.join() !== packed.subarray(-4).join()) throw new Error('Wrong checksum');
  return JSON.parse(text);
}

export type Link = { scene: Scene } | { preset: string };

/** What a fragment (`scene=…` or `preset=lab/name`) asks for, if anything. */
export function readFragment(fragment: string): Link | undefined {
  checkLength(fragment.length);
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  const [encoded, preset] = [fields.get('scene'), fields.get('preset')];
  if (encoded === null) return preset === null ? undefined : { preset };
  let document: unknown;
  try {
    document = unpack(encoded);
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError('The link is damaged: it was cut short or changed on the way.');
  }
  return { scene: restoreScene(document) };
}
