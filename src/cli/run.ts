import { createReadStream } from 'node:fs';
import { loadPreset } from '../labs/catalogue';
import type { Frame } from '../labs/frame';
import { withChanges } from '../labs/paths';
import { lastFrame } from '../labs/run';
import { SCENE_DEFAULTS, type Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { readSceneFile } from '../scene/file';
import { MAX_FILE_BYTES, drawingIn, nodesIn, readContents, type Contents } from '../scene/import/formats';
import { placeDrawing, placeNodes, type Placed } from '../scene/import/placing';
import { isPng, readPngScene } from '../scene/png';
import { restoreScene } from '../scene/restore';
import { summarise } from '../scene/summary';
import { readFlags, systemError } from './flags';
import { outputWriter } from './output';

/** Reads one byte past the limit and no more, whatever the file's size. */
async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return Buffer.concat(await createReadStream(path, { end: MAX_FILE_BYTES }).toArray());
  } catch (error) {
    throw systemError(`"${path}" cannot be read`, error);
  }
}

async function readScene(path: string): Promise<Scene> {
  const bytes = await readBytes(path);
  return isPng(bytes) ? readPngScene(bytes) : readSceneFile(bytes);
}

/** A fault is reported under its flag, since a run may name three files. */
async function imported(
  flag: string,
  path: string,
  place: (contents: Contents) => Promise<Placed>,
): Promise<Placed> {
  const bytes = await readBytes(path);
  try {
    return await place(await readContents(bytes, path));
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${flag}: ${error.message}`) : error;
  }
}

async function withFiles(
  scene: Scene,
  { domain, nodes }: { domain?: string; nodes?: string },
): Promise<Placed> {
  const drawn =
    domain === undefined
      ? { scene, notes: [] }
      : await imported('--domain', domain, (contents) => placeDrawing(scene, drawingIn(contents)));
  if (nodes === undefined) return drawn;
  const placed = await imported('--nodes', nodes, (contents) => {
    const { points, loops } = nodesIn(contents);
    return placeNodes(drawn.scene, domain === undefined ? { points, loops } : { points });
  });
  return { scene: placed.scene, notes: [...drawn.notes, ...placed.notes] };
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
    {
      preset: { type: 'string' },
      domain: { type: 'string' },
      nodes: { type: 'string' },
      set: { type: 'string', multiple: true },
      out: { type: 'string' },
    },
    1,
  );
  const [file] = positionals;
  const sources = [file, values.preset].filter((source) => source !== undefined).length;
  if (sources > 1 || (sources === 0 && (values.domain ?? values.nodes) === undefined))
    throw new UserError('run needs either a scene file or --preset lab/name.');
  const output = values.out === undefined ? undefined : await outputWriter(values.out);
  let opened: Scene = SCENE_DEFAULTS;
  if (sources) opened = await (values.preset === undefined ? readScene(file) : loadPreset(values.preset));
  const { scene: placed, notes } = await withFiles(opened, values);
  const scene = restoreScene((values.set ?? []).reduce(withAssignment, placed));

  // Progress is for a person at a terminal; in a pipe, standard error holds only a failure's one sentence.
  const report = (frame: Frame): void => {
    const { progress } = frame;
    output?.add?.(frame);
    if (progress !== undefined && process.stderr.isTTY)
      process.stderr.write(`\r${Math.floor(100 * progress)}%\r`);
  };
  const frame = await lastFrame(scene, { purpose: output?.add ? 'view' : 'result' }, report);
  await output?.finish(frame, scene);
  const summary = summarise(frame);
  console.log(JSON.stringify({ ...summary, warnings: [...notes, ...summary.warnings] }));
}
