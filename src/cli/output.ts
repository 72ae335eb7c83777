import { access, constants, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { Frame } from '../labs/frame';
import { UserError } from '../math/errors';
import { fieldsJson } from '../scene/summary';
import { fieldsCsv } from '../scene/tables';
import { fieldsVtu } from '../scene/vtu';
import { systemError } from './flags';

const WRITERS = new Map<string, (frame: Frame) => string>([
  ['.csv', fieldsCsv],
  ['.vtu', fieldsVtu],
  ['.json', fieldsJson],
]);

/** Checks the name and the folder before the solve, so that a long run is not lost to a slip. */
export async function outputWriter(path: string): Promise<(frame: Frame) => Promise<void>> {
  const format = WRITERS.get(extname(path).toLowerCase());
  if (!format)
    throw new UserError(`--out needs a name ending in ${[...WRITERS.keys()].join(', ')}, but got "${path}".`);
  const fail = (error: unknown): never => {
    throw systemError(`"${path}" cannot be written`, error);
  };
  await access(dirname(path), constants.W_OK).catch(fail);
  return (frame) => writeFile(path, format(frame)).catch(fail);
}
