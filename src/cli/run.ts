import { createReadStream } from 'node:fs';
import { loadPreset } from '../labs/catalogue';
import type { Frame } from '../labs/frame';
import { withChanges } from '../labs/paths';
import { lastFrame } from '../labs/run';
import type { Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { MAX_SCENE_BYTES, readSceneFile } from '../scene/file';
import { restoreScene } from '../scene/restore';
import { summarise } from '../scene/summary';
import { readFlags, systemError } from './flags';
import { outputWriter } from './output';

/** Reads one byte past the limit and no more, whatever the file's size. */
async function readScene(path: string): Promise<Scene> {
  try {
    return readSceneFile(Buffer.concat(await createReadStream(path, { end: MAX_SCENE_BYTES }).toArray()));
  } catch (error) {
    throw systemError(`"${path}" cannot be read`, error);
  }
}

function withAssignment(scene: Scene, assignment: string): Scene {
  const [, path, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (!path) throw new UserError(`--set needs path=value, but got "${assignment}".`);
  let value: unknown = text;
  try {
    value = JSON.parse(text) ?? undefined;
  } catch {
    // Not JSON, so it stays text.
  }
  return withChanges(scene, { [path.trim()]: value });
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = readFlags(
    args,
    { preset: { type: 'string' }, set: { type: 'string', multiple: true }, out: { type: 'string' } },
    1,
  );
  const [file] = positionals;
  if ((file === undefined) === (values.preset === undefined))
    throw new UserError('run needs either a scene file or --preset lab/name.');
  const output = values.out === undefined ? undefined : await outputWriter(values.out);
  const opened = await (values.preset === undefined ? readScene(file) : loadPreset(values.preset));
  const scene = restoreScene((values.set ?? []).reduce(withAssignment, opened));

  // Progress is for a person at a terminal; in a pipe, standard error holds only a failure's one sentence.
  const report = (frame: Frame): void => {
    const { progress } = frame;
    output?.add?.(frame);
    if (progress !== undefined && process.stderr.isTTY)
      process.stderr.write(`\r${Math.floor(100 * progress)}%\r`);
  };
  const frame = await lastFrame(scene, {}, report);
  await output?.finish(frame, scene);
  console.log(JSON.stringify(summarise(frame)));
}
