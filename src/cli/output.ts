import { access, constants, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { Frame, LiveFrame } from '../labs/frame';
import type { Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { systemFile } from '../scene/matrixMarket';
import { Series, packFrame } from '../scene/series';
import { fieldsJson } from '../scene/summary';
import { fieldsCsv } from '../scene/tables';
import { fieldsVtu } from '../scene/vtu';
import { systemError } from './flags';

interface Output<Result> {
  /** Sees every frame as it is computed, which must then be whole, as for the app's view. */
  add?(frame: Frame): void;
  finish(last: LiveFrame, scene: Scene): Result;
}

type Format = (path: string) => Output<[path: string, content: string | Blob][]>;

const ofLastFrame =
  (text: (frame: Frame) => string): Format =>
  (path) => ({ finish: (last) => [[path, text(last)]] });

const matrixFiles: Format = (path) => ({
  finish: (last) => [
    [path, systemFile(last, 'matrix')],
    [path.replace(/\.mtx$/i, '_b$&'), systemFile(last, 'right')],
  ],
});

const seriesFile: Format = (path) => {
  const series = new Series();
  return {
    add: (frame) => series.add(frame.time, packFrame(frame)),
    finish: (_, scene) => [[path, series.finish(scene)]],
  };
};

const FORMATS = new Map<string, Format>([
  ['.csv', ofLastFrame(fieldsCsv)],
  ['.vtu', ofLastFrame(fieldsVtu)],
  ['.json', ofLastFrame(fieldsJson)],
  ['.mtx', matrixFiles],
  ['.zip', seriesFile],
]);

function unwritable(path: string): (error: unknown) => never {
  return (error) => {
    throw systemError(`"${path}" cannot be written`, error);
  };
}

/** Checks the name and the folder before the solve, so that a long run is not lost to a slip. */
export async function outputWriter(path: string): Promise<Output<Promise<void>>> {
  const extension = extname(path).toLowerCase();
  const output = FORMATS.get(extension)?.(path);
  if (!output) {
    const hint = ['.svg', '.png'].includes(extension) ? '; pictures are exported from the app' : '';
    throw new UserError(
      `--out needs a name ending in ${[...FORMATS.keys()].join(', ')}, but got "${path}"${hint}.`,
    );
  }
  await access(dirname(path), constants.W_OK).catch(unwritable(path));
  return {
    add: output.add,
    async finish(last, scene) {
      for (const [name, content] of output.finish(last, scene))
        await writeFile(name, typeof content === 'string' ? content : content.stream()).catch(
          unwritable(name),
        );
    },
  };
}
