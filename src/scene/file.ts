import type { Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { restoreScene } from './restore';
import { decodeText } from './text';

/** For a file, and for a link once it is decompressed. */
export const MAX_SCENE_BYTES = 5_000_000;

export function checkSceneSize(bytes: number): void {
  if (bytes > MAX_SCENE_BYTES)
    throw new UserError(`The scene is larger than the limit of ${MAX_SCENE_BYTES / 1e6} MB.`);
}

/** Where the first character stands that can be no part of JSON, for the errors that name no position. */
function strayPosition(text: string): number | undefined {
  const token = /[\s[\]{}:,]+|"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|true|false|null/y;
  let position = 0;
  while (token.test(text)) position = token.lastIndex;
  return position < text.length ? position : undefined;
}

export function parseJson(text: string): unknown {
  if (!text.trim()) throw new UserError('The file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, ' ');
    const position = /position (\d+)/.exec(reason)?.[1] ?? strayPosition(text)?.toString();
    const line = position && ` at line ${text.slice(0, Number(position)).split(/\r\n|\r|\n/).length}`;
    throw new UserError(
      `The file is not valid JSON${line ?? ''} (${reason.replace(/( in JSON)? at position.*| is not valid JSON/, '')}).`,
    );
  }
}

export function readSceneFile(bytes: Uint8Array): Scene {
  checkSceneSize(bytes.length);
  return restoreScene(parseJson(decodeText(bytes)));
}

/** Indented, but with each pair of numbers on one line. */
export function writeSceneFile(scene: Scene): string {
  return `${JSON.stringify(scene, null, 2).replace(/\[\n\s+([-+.\de]+),\n\s+([-+.\de]+)\n\s+\]/g, '[$1, $2]')}\n`;
}
