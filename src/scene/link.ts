import { strToU8, zlibSync } from 'fflate';
import type { Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { formatCount } from '../math/format';
import { inflateScene } from './inflate';
import { restoreScene, sceneDifferences } from './restore';

export const MAX_LINK_LENGTH = 1_000_000;

const DAMAGED = 'The link is damaged: it was cut short or changed on the way.';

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
  return JSON.parse(inflateScene(packed, DAMAGED));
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
    throw error instanceof UserError ? error : new UserError(DAMAGED);
  }
  return { scene: restoreScene(document) };
}
